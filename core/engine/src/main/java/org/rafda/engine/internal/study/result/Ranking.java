package org.rafda.engine.internal.study.result;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rafda.api.report.Table;

/**
 * Ranks the methods over a sweep by Friedman's mean ranks, which need no common scale between its
 * points. Each realisation is ranked by itself, so that a trial with no score can come last.
 */
public record Ranking(StudyResults results, Measure metric) {
  private record Standing(String method, Statistics rank, long best, long failures) {
    List<String> cells() {
      String mean = String.format(Locale.ROOT, "%.2f ± %.2f", rank.mean(), rank.margin());
      return List.of(method, mean, Long.toString(best), Long.toString(failures));
    }
  }

  /** Returns the table, if there are several methods and points, and the metric has an ideal. */
  public Optional<Table> table() {
    List<List<String>> points =
        results.layout().variants().stream().map(Variant::swept).distinct().toList();
    int methods = results.layout().methods().size();
    if (methods < 2 || points.size() < 2 || metric.ideal().isEmpty()) {
      return Optional.empty();
    }
    List<double[]> ranks = points.stream().map(this::meanRanks).toList();
    return Optional.of(
        new Table(
            "Ranking by " + metric.label() + " over " + points.size() + " points",
            List.of("method", "mean rank ± 95%", "best at", "failed trials"),
            IntStream.range(0, methods)
                .mapToObj(m -> standing(m, points, ranks))
                .sorted(Comparator.comparingDouble(standing -> standing.rank().mean()))
                .map(Standing::cells)
                .toList()));
  }

  private Standing standing(int m, List<List<String>> points, List<double[]> ranks) {
    String method = results.layout().methods().get(m);
    return new Standing(
        method,
        Statistics.of(ranks.stream().mapToDouble(point -> point[m]).toArray()),
        ranks.stream().filter(point -> point[m] <= Doubles.min(point)).count(),
        points.stream()
            .flatMap(point -> results.outcomes(new Variant(method, point)).stream())
            .filter(outcome -> outcome.hasFailed(metric.label()))
            .count());
  }

  private double[] meanRanks(List<String> point) {
    var byMethod =
        results.layout().methods().stream()
            .map(method -> results.readings(new Variant(method, point), metric.label()))
            .toList();
    List<OptionalDouble> places =
        byMethod.stream()
            .flatMap(List::stream)
            .flatMap(trial -> trial.values().stream())
            .filter(reading -> !Double.isNaN(reading.value()))
            .map(Reading::at)
            .distinct()
            .toList();
    int realisations = results.layout().realisations();
    double[] sums = new double[byMethod.size()];
    for (OptionalDouble at : places) {
      List<List<Reading>> scores =
          byMethod.stream().map(own -> StudyResults.lineUp(own, metric.label(), at)).toList();
      for (int r = 0; r < realisations; r++) {
        int realisation = r;
        double[] shortfalls =
            scores.stream()
                .mapToDouble(own -> metric.shortfall(own.get(realisation).value()))
                .toArray();
        Arrays.setAll(sums, m -> sums[m] + rank(shortfalls[m], shortfalls));
      }
    }
    // Where no method has any score, the point has no ranks and counts for nothing.
    return Arrays.stream(sums).map(sum -> sum / places.size() / realisations).toArray();
  }

  private static double rank(double own, double[] all) {
    return 0.5 + Arrays.stream(all).map(other -> other < own ? 1 : other == own ? 0.5 : 0).sum();
  }
}
