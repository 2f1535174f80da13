package org.rafda.engine.internal.study.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;

/** A finished study: everything that the result files, the table and the report show. */
public final class StudyResults {
  private final Provenance provenance;
  private final Layout layout;
  private final List<TunedSetting> tuning;
  private final Map<Variant, List<Outcome>> outcomes = new LinkedHashMap<>();
  private final List<Summary> summary = new ArrayList<>();
  private final List<Summary> differences = new ArrayList<>();

  /**
   * Where results came from.
   *
   * @param name the study's name
   * @param settings the text of {@code study.yaml}
   * @param versions the version of each plugin used, of Java and of the kernel, by name
   */
  public record Provenance(String name, String settings, Map<String, String> versions) {}

  /** Collects and summarises the outcome of every trial in a layout. */
  public StudyResults(
      Provenance provenance,
      Layout layout,
      List<TunedSetting> tuning,
      Function<Trial, Outcome> outcomeOf) {
    this.tuning = List.copyOf(tuning);
    this.provenance = provenance;
    this.layout = layout;
    for (int v = 0; v < layout.variants().size(); v++) {
      List<Outcome> trials = new ArrayList<>();
      for (int r = 1; r <= layout.realisations(); r++) {
        trials.add(outcomeOf.apply(Trial.of(v, r)));
      }
      outcomes.put(layout.variants().get(v), List.copyOf(trials));
    }
    for (Variant variant : layout.variants()) {
      layout.metrics().forEach(metric -> summarise(variant, metric.label()));
    }
  }

  private void summarise(Variant variant, String metric) {
    Variant first = new Variant(layout.variants().get(0).method(), variant.swept());
    Samples own = new Samples(outcomes(variant), metric);
    Samples reference = new Samples(outcomes(first), metric);
    for (OptionalDouble at : own.places()) {
      summary.add(own.at(at).summarise(variant, metric, at));
      if (!variant.equals(first)) {
        differences.add(own.at(at).minus(reference.at(at)).summarise(variant, metric, at));
      }
    }
  }

  /** Returns the name, the settings and the versions. */
  public Provenance provenance() {
    return provenance;
  }

  /** Returns the methods, the sweep and the metrics. */
  public Layout layout() {
    return layout;
  }

  /**
   * Returns the settings that a variant was tuned over, the chosen one first; none if it was not.
   */
  public List<TunedSetting> tuning(Variant variant) {
    return tuning.stream()
        .filter(each -> each.variant().equals(variant))
        .sorted(TunedSetting.BEST_FIRST)
        .toList();
  }

  /** Tells whether any method was tuned. */
  public boolean isTuned() {
    return !tuning.isEmpty();
  }

  /** Returns a variant's trials, by realisation. */
  public List<Outcome> outcomes(Variant variant) {
    return Objects.requireNonNull(outcomes.get(variant), variant::toString);
  }

  /** Returns a variant's value in each realisation, NaN where there is none. */
  public double[] values(Variant variant, String metric, OptionalDouble at) {
    return new Samples(outcomes(variant), metric).at(at).values();
  }

  /** Returns the curves, fields and tables of a variant's first realisation. */
  public CollectedFindings findings(Variant variant) {
    return outcomes(variant).get(0).findings();
  }

  /** Returns the rows of {@code summary.csv}. */
  public List<Summary> summary() {
    return Collections.unmodifiableList(summary);
  }

  /** Returns the rows of {@code differences.csv}: each later method less the first. */
  public List<Summary> differences() {
    return Collections.unmodifiableList(differences);
  }
}
