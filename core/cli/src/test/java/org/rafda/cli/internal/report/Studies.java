package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.Comparison;
import org.rafda.engine.Comparisons;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.Reading;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Variant;

/** Builds the results of a study that never ran, with one metric named {@code skill}. */
final class Studies {
  private final List<List<String>> sweep = new ArrayList<>();
  private List<Variant> variants;
  private int realisations = 3;
  private BiConsumer<Variant, CollectedFindings> finder = (variant, findings) -> {};

  private Studies(List<String> methods) {
    variants = methods.stream().map(method -> new Variant(method, List.of())).toList();
  }

  static Studies of(String... methods) {
    return new Studies(List.of(methods));
  }

  static Reading scalar(double value) {
    return new Reading("skill", OptionalDouble.empty(), value, Reading.OK);
  }

  Studies sweeping(String path, String... values) {
    sweep.add(List.of(path));
    List<Variant> product = new ArrayList<>();
    for (Variant variant : variants) {
      for (String value : values) {
        List<String> swept = new ArrayList<>(variant.swept());
        swept.add(value);
        product.add(new Variant(variant.method(), swept));
      }
    }
    variants = product;
    return this;
  }

  Studies realisations(int count) {
    realisations = count;
    return this;
  }

  Studies finding(BiConsumer<Variant, CollectedFindings> value) {
    finder = value;
    return this;
  }

  /** Takes each variant's readings in each realisation, counted from 1. */
  Comparison scoring(BiFunction<Variant, Integer, List<Reading>> readings) {
    Map<Variant, List<Outcome>> trials = new HashMap<>();
    for (Variant variant : variants) {
      for (int r = 1; r <= realisations; r++) {
        CollectedFindings findings = new CollectedFindings();
        finder.accept(variant, findings);
        Trial trial = Trial.of(variants.indexOf(variant), r);
        trials
            .computeIfAbsent(variant, key -> new ArrayList<>())
            .add(new Outcome(trial, readings.apply(variant, r), 0, 0, findings, true));
      }
    }
    Measure skill =
        new Measure("skill", "steps", "lead time", OptionalDouble.of(Double.POSITIVE_INFINITY));
    Layout layout = new Layout(sweep, variants, List.of(skill), realisations, Set.of());
    return Comparisons.of(
        new StudyResults(
            variants.get(0).method(),
            "seed: 1 # <b>",
            Map.of("Java", "17"),
            layout,
            trials,
            List.of()));
  }
}
