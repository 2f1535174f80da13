package org.rafda.engine.internal.study.result;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A finished study: everything that the result files, the table and the report show.
 *
 * @param name the study's name
 * @param settings the text of {@code study.yaml}
 * @param versions the version of each plugin used, of Java and of the kernel, by name
 * @param layout the methods, the sweep and the metrics
 * @param trials each variant's outcomes, by realisation
 * @param tuning the settings that methods were tuned over, the best first
 */
public record StudyResults(
    String name,
    String settings,
    Map<String, String> versions,
    Layout layout,
    Map<Variant, List<Outcome>> trials,
    List<TunedSetting> tuning) {
  /** Returns a variant's trials, by realisation. */
  public List<Outcome> outcomes(Variant variant) {
    return Objects.requireNonNull(trials.get(variant), variant::toString);
  }

  /**
   * Returns the settings that a variant was tuned over, the chosen one first; none if it was not.
   */
  public List<TunedSetting> tuning(Variant variant) {
    return tuning.stream().filter(each -> each.variant().equals(variant)).toList();
  }

  /** Returns the rows of {@code summary.csv}. */
  public List<Summary> summary() {
    return layout.variants().stream().flatMap(this::summary).toList();
  }

  /** Returns a variant's rows, for every metric. */
  public Stream<Summary> summary(Variant variant) {
    return layout.metrics().stream().flatMap(metric -> summary(variant, metric));
  }

  /** Returns the rows of {@code differences.csv}: each later method less the first. */
  public List<Summary> differences() {
    return summary().stream().flatMap(row -> row.difference().stream()).toList();
  }

  /** Returns a row for each lead time or bin at which a variant has a reading. */
  Stream<Summary> summary(Variant variant, Measure metric) {
    String label = metric.label();
    Variant first = new Variant(layout.variants().get(0).method(), variant.swept());
    var own = readings(outcomes(variant), label);
    var reference = readings(variant.equals(first) ? List.of() : outcomes(first), label);
    Function<OptionalDouble, Summary> row =
        at -> new Summary(variant, label, at, lineUp(own, label, at), lineUp(reference, label, at));
    return places(own).stream().map(row);
  }

  private static List<Map<OptionalDouble, Reading>> readings(List<Outcome> trials, String metric) {
    return trials.stream().map(outcome -> outcome.readings(metric)).toList();
  }

  /**
   * Where other trials name a lead time or bin, a failure that names none has no row of its own.
   */
  private static Set<OptionalDouble> places(List<Map<OptionalDouble, Reading>> trials) {
    Set<OptionalDouble> places = new LinkedHashSet<>();
    trials.forEach(trial -> places.addAll(trial.keySet()));
    OptionalDouble none = OptionalDouble.empty();
    if (places.size() > 1
        && trials.stream()
            .map(trial -> trial.get(none))
            .allMatch(it -> it == null || Double.isNaN(it.value()))) {
      places.remove(none);
    }
    return places;
  }

  /**
   * Returns each trial's reading at a place. A failure that names no place is a failure at each.
   */
  private static List<Reading> lineUp(
      List<Map<OptionalDouble, Reading>> trials, String metric, OptionalDouble at) {
    List<Reading> readings = new ArrayList<>();
    for (Map<OptionalDouble, Reading> trial : trials) {
      Reading unplaced = trial.get(OptionalDouble.empty());
      String status = unplaced == null ? Reading.OK : unplaced.status();
      readings.add(trial.getOrDefault(at, new Reading(metric, at, Double.NaN, status)));
    }
    return readings;
  }
}
