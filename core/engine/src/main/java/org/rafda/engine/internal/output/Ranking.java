package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.Reading;
import org.rafda.engine.internal.study.result.Statistics;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Variant;

/**
 * Ranks the methods over a sweep by Friedman's mean ranks, which need no common scale between its
 * points. Each realisation is ranked by itself, so that a trial with no score can come last.
 */
public final class Ranking {

  private final StudyResults results;
  private final Measure metric;
  private final List<String> methods;

  private Ranking(StudyResults results, Measure metric) {
    this.results = results;
    this.metric = metric;
    this.methods = results.layout().methods();
  }

  /** Returns the table, if there are several methods and points, and the metric has an ideal. */
  public static Optional<Table> of(StudyResults results, Measure metric) {
    Layout layout = results.layout();
    List<List<String>> points = layout.variants().stream().map(Variant::swept).distinct().toList();
    return layout.methods().size() > 1 && points.size() > 1 && metric.ideal().isPresent()
        ? Optional.of(new Ranking(results, metric).table(points))
        : Optional.empty();
  }

  private Table table(List<List<String>> points) {
    record Standing(String method, Statistics rank, long best) {}
    List<double[]> ranks = points.stream().map(this::meanRanks).toList();
    List<Standing> standings = new ArrayList<>();
    for (String method : methods) {
      int m = methods.indexOf(method);
      standings.add(
          new Standing(
              method,
              Statistics.of(ranks.stream().mapToDouble(point -> point[m]).toArray()),
              ranks.stream()
                  .filter(point -> Arrays.stream(point).allMatch(rank -> rank >= point[m]))
                  .count()));
    }
    return new Table(
        "Ranking by " + metric.label() + " over " + points.size() + " points",
        List.of("method", "mean rank ± 95%", "best at", "failed trials"),
        standings.stream()
            .sorted(Comparator.comparingDouble(standing -> standing.rank().mean()))
            .map(
                each ->
                    List.of(
                        each.method(),
                        String.format(
                            Locale.ROOT,
                            "%.2f ± %.2f",
                            each.rank().mean(),
                            each.rank().high() - each.rank().mean()),
                        Long.toString(each.best()),
                        Long.toString(failures(each.method(), points))))
            .toList());
  }

  private double[] meanRanks(List<String> point) {
    List<Variant> variants = methods.stream().map(method -> new Variant(method, point)).toList();
    List<OptionalDouble> places =
        variants.stream()
            .flatMap(variant -> results.outcomes(variant).stream())
            .flatMap(this::readings)
            .filter(reading -> !Double.isNaN(reading.value()))
            .map(Reading::at)
            .distinct()
            .toList();
    int realisations = results.layout().realisations();
    double[] sums = new double[methods.size()];
    for (OptionalDouble at : places) {
      List<double[]> scores =
          variants.stream().map(each -> results.values(each, metric.label(), at)).toList();
      for (int r = 0; r < realisations; r++) {
        int realisation = r;
        double[] shortfalls =
            scores.stream().mapToDouble(own -> metric.shortfall(own[realisation])).toArray();
        Arrays.setAll(sums, m -> sums[m] + rank(shortfalls[m], shortfalls));
      }
    }
    // Where no method has any score, the point has no ranks and counts for nothing.
    return Arrays.stream(sums).map(sum -> sum / places.size() / realisations).toArray();
  }

  private static double rank(double own, double[] all) {
    return 0.5 + Arrays.stream(all).map(other -> other < own ? 1 : other == own ? 0.5 : 0).sum();
  }

  private long failures(String method, List<List<String>> points) {
    return points.stream()
        .flatMap(point -> results.outcomes(new Variant(method, point)).stream())
        .filter(outcome -> readings(outcome).anyMatch(Reading::failed))
        .count();
  }

  private Stream<Reading> readings(Outcome outcome) {
    return outcome.readings().stream().filter(reading -> reading.metric().equals(metric.label()));
  }
}
