package org.rafda.engine.internal.study.result;

import com.google.common.collect.Multimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.report.Table;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * Ranks the methods over a sweep by Friedman's mean ranks, which need no common scale between its
 * points. Each realisation is ranked by itself, so that a trial with no score can come last.
 */
public record Ranking(StudyResults results, Measure metric) {
  /** Returns the table, if there are several methods and points, and the metric has an ideal. */
  public Optional<Table> table() {
    List<String> methods = results.layout().methods();
    var points = results.layout().variants().stream().map(Variant::swept).distinct().toList();
    if (methods.size() < 2 || points.size() < 2 || metric.ideal().isEmpty()) {
      return Optional.empty();
    }
    List<double[]> ranks = points.stream().map(point -> meanRanks(methods, point)).toList();
    Multimap<Double, List<String>> rows = MultimapBuilder.treeKeys().arrayListValues().build();
    for (String method : methods) {
      int m = methods.indexOf(method);
      Statistics rank = Statistics.of(ranks.stream().mapToDouble(point -> point[m]).toArray());
      String mean = String.format(Locale.ROOT, "%.2f ± %.2f", rank.mean(), rank.margin());
      long best = ranks.stream().filter(point -> point[m] <= Doubles.min(point)).count();
      var trials =
          points.stream().flatMap(point -> results.outcomes(new Variant(method, point)).stream());
      long failed = trials.filter(outcome -> outcome.hasFailed(metric.label())).count();
      rows.put(rank.mean(), List.of(method, mean, Long.toString(best), Long.toString(failed)));
    }
    String title = "Ranking by " + metric.label() + " over " + points.size() + " points";
    List<String> header = List.of("method", "mean rank ± 95%", "best at", "failed trials");
    return Optional.of(new Table(title, header, List.copyOf(rows.values())));
  }

  /** Where no method has any score, the point has no ranks and counts for nothing. */
  private double[] meanRanks(List<String> methods, List<String> point) {
    List<Map<OptionalDouble, double[]>> scores =
        methods.stream().map(method -> scores(new Variant(method, point))).toList();
    var places = scores.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    int realisations = results.layout().realisations();
    double[] none = Vectors.filled(realisations, Double.NaN);
    double[] sums = new double[methods.size()];
    for (OptionalDouble at : places) {
      List<double[]> here = scores.stream().map(own -> own.getOrDefault(at, none)).toList();
      for (double[] realisation : Dense.transpose(here.toArray(double[][]::new))) {
        double[] shortfalls = Arrays.stream(realisation).map(metric::shortfall).toArray();
        sums = MathArrays.ebeAdd(sums, new NaturalRanking().rank(shortfalls));
      }
    }
    return Arrays.stream(sums).map(sum -> sum / places.size() / realisations).toArray();
  }

  /** Returns each realisation's score, at the lead times or bins where any has one. */
  private Map<OptionalDouble, double[]> scores(Variant variant) {
    return results
        .summary(variant, metric)
        .filter(row -> !Arrays.stream(row.values()).allMatch(Double::isNaN))
        .collect(Collectors.toMap(Summary::at, Summary::values));
  }
}
