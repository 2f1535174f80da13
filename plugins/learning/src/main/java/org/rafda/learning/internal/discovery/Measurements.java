package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;
import org.rafda.statespace.series.NoiseLevel;

/** The rows that a search reads, end to end and in the data's units, as {@code [column][row]}. */
final class Measurements {
  /**
   * The mean square change from row to row, as a share of the variance, of rows that may be
   * thinned.
   */
  private static final double FINE = 0.02;

  /** The fewest rows worth taking from a trajectory. */
  private static final int FEWEST = 50;

  /** The log-likelihood, doubled, by which noise that grows with the value must be better. */
  private static final double CLEARLY = 12;

  final int variables;
  final int rows;

  /** The variables, with NaN where one is missing. */
  final double[][] values;

  /** The same with gaps bridged, and then the inputs. */
  final double[][] bridged;

  /** The time from the row before, or 0 where a trajectory begins. */
  final double[] steps;

  /** The variance of each value's noise, relative to its column's mean. */
  final double[][] shapes;

  /** The variance of each variable, or 1 for a constant one. */
  final double[] variances;

  /** The most that each column's variance of noise can be. */
  final double[] roughness;

  private record Row(Segment segment, int index, double step) {}

  /**
   * Takes at most about so many rows: spread out as far as they follow the motion, and the first.
   */
  Measurements(List<Segment> record, Problem problem, int most) {
    List<Row> chosen = choose(record, most);
    variables = problem.variables();
    rows = chosen.size();
    steps = chosen.stream().mapToDouble(Row::step).toArray();
    values = new double[variables][rows];
    bridged = new double[variables + problem.inputs().size()][rows];
    for (int n = 0; n < rows; n++) {
      Segment segment = chosen.get(n).segment;
      Series series = segment.observed();
      int row = chosen.get(n).index;
      for (int v = 0; v < bridged.length; v++) {
        double seen = v < variables ? segment.rows()[row][v] : series.input(row, v - variables);
        bridged[v][n] = problem.offset(v) + problem.scale(v) * seen;
        if (v < variables) {
          values[v][n] = Double.isNaN(series.value(row, v)) ? Double.NaN : bridged[v][n];
        }
      }
    }
    variances =
        IntStream.range(0, variables)
            .mapToDouble(v -> Vectors.variance(bridged[v], rows))
            .map(variance -> variance > 0 ? variance : 1)
            .toArray();
    roughness = NoiseLevel.estimate(record.stream().map(Segment::observed).toList());
    Arrays.setAll(roughness, v -> roughness[v] * problem.scale(v) * problem.scale(v));
    shapes = IntStream.range(0, variables).mapToObj(this::shape).toArray(double[][]::new);
  }

  private static List<Row> choose(List<Segment> record, int most) {
    int share = Math.max(FEWEST, most / record.size());
    int longest = record.stream().mapToLong(it -> it.rows().length).sum() <= most ? most : share;
    List<Row> chosen = new ArrayList<>();
    for (Segment segment : record) {
      Series series = segment.observed();
      int stride = 1;
      while (series.rows() / stride > share
          && series.inputs().isEmpty()
          && isFine(segment, 2 * stride)) {
        stride *= 2;
      }
      int count = Math.min((series.rows() - 1) / stride + 1, longest);
      for (int n = 0; n < count * stride && chosen.size() < most; n += stride) {
        chosen.add(new Row(segment, n, n == 0 ? 0 : series.time(n) - series.time(n - stride)));
      }
    }
    return chosen;
  }

  private static boolean isFine(Segment segment, int lag) {
    double[][] rows = segment.rows();
    double[] noise = NoiseLevel.estimate(List.of(segment.observed()));
    return IntStream.range(0, noise.length)
        .allMatch(
            v ->
                IntStream.range(lag, rows.length)
                        .mapToDouble(n -> Math.pow(rows[n][v] - rows[n - lag][v], 2))
                        .average()
                        .orElse(0)
                    < 2 * noise[v] + FINE * segment.variances()[v]);
  }

  /**
   * Finds how much of a column's noise is in proportion to its value, from fourth differences. The
   * size of a value is taken from its neighbours, lest its own noise set its weight.
   */
  private double[] shape(int v) {
    double[] x = bridged[v];
    double[] y = values[v];
    double mean = Vectors.dot(x, x) / rows;
    double[] sizes = new double[rows];
    double[] squares = new double[rows];
    for (int n = 0; n < rows; n++) {
      int from = n;
      int to = n;
      while (from > n - 2 && steps[from] > 0) {
        from--;
      }
      while (to < Math.min(n + 2, rows - 1) && steps[to + 1] > 0) {
        to++;
      }
      double around = Vectors.dot(x, x, from, n) + Vectors.dot(x, x, n + 1, to + 1);
      sizes[n] = from == to ? 1 : around / (to - from) / mean;
      if (to - from == 4) {
        squares[n] = Math.pow(y[from] - 4 * y[n - 1] + 6 * y[n] - 4 * y[n + 1] + y[to], 2);
      }
    }
    return Stream.of(1.0, 0.3, 0.1, 1e-2, 1e-3, 1e-4)
        .map(
            even ->
                Arrays.stream(sizes).map(it -> even == 1 ? 1 : even + (1 - even) * it).toArray())
        .min(Comparator.comparingDouble(it -> deviance(squares, it) + (it[0] == 1 ? 0 : CLEARLY)))
        .orElseThrow();
  }

  /** Neighbouring differences share their values, so only about one in three is new. */
  private double deviance(double[] squares, double[] shape) {
    int[] known = IntStream.range(0, rows).filter(n -> squares[n] > 0).toArray();
    double size = Arrays.stream(known).mapToDouble(n -> squares[n] / shape[n]).sum();
    return Arrays.stream(known).mapToDouble(n -> Math.log(size * shape[n])).sum() / 3;
  }
}
