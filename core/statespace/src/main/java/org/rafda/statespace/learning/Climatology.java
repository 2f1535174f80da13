package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Training;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;

/** What a filter takes as known: each variable's mean, spread and noise. It is never changed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Climatology(double[] means, double[] deviations, Covariance noise) {
  /** A filter that trusts clean data more than this cannot get past its own model's error. */
  private static final double LEAST_NOISE = 1e-6;

  private static final int WIDEST_MATRIX = 256;
  private static final int MOST_LISTED = 12;

  /** Returns that of a run. Noise that the user did not give is estimated, and reported. */
  public static Climatology of(Training training) {
    Columns columns = Columns.of(training.trajectories());
    Covariance noise =
        training.problem().noise().orElseGet(() -> estimateNoise(training, columns.deviations()));
    return new Climatology(columns.means(), columns.deviations(), noise);
  }

  /**
   * Returns the noise that the user gave, unless it makes some value exact, which no filter can
   * use.
   */
  public static Optional<Covariance> given(Problem problem) {
    return problem
        .noise()
        .filter(noise -> IntStream.range(0, noise.size()).allMatch(v -> noise.variance(v) > 0));
  }

  /** Returns this with further entries, which lie as the last ones of a summary do. */
  public Climatology withHidden(InputSummary all) {
    Climatology wider = of(all, noise);
    System.arraycopy(means, 0, wider.means, 0, means.length);
    System.arraycopy(deviations, 0, wider.deviations, 0, means.length);
    return wider;
  }

  /** Returns that of some rows, whose noise is known. */
  public static Climatology of(List<Series> trajectories, Covariance noise) {
    Columns columns = Columns.of(trajectories);
    return new Climatology(columns.means(), columns.scales(), noise);
  }

  /** Returns that of values that have been summarised, whose noise is known. */
  public static Climatology of(InputSummary values, Covariance noise) {
    return new Climatology(
        Vectors.of(values.size(), values::mean),
        Vectors.of(values.size(), values::deviation),
        noise);
  }

  private static Covariance estimateNoise(Training training, double[] deviations) {
    double[] variances = NoiseLevel.estimate(training.trajectories());
    Arrays.setAll(variances, v -> Math.max(variances[v], LEAST_NOISE * Math.pow(deviations[v], 2)));
    String told =
        IntStream.range(0, Math.min(variances.length, MOST_LISTED))
            .mapToDouble(v -> variances[v] * Math.pow(training.problem().scale(v), 2))
            .mapToObj(variance -> String.format(Locale.ROOT, "%.3g", variance))
            .collect(Collectors.joining(", ", "", variances.length > MOST_LISTED ? ", ..." : ""));
    training.findings().note("no noise variance was given, so it was estimated as " + told);
    return Covariance.diagonal(variances);
  }

  /** Reads what {@link #write} wrote. */
  public static Climatology read(ArrayReader in) {
    double[] means = in.vector("means");
    return new Climatology(
        means,
        in.vector("deviations", means.length),
        in.has("variances")
            ? Covariance.diagonal(in.vector("variances", means.length))
            : Covariance.full(in.matrix("noise", means.length, means.length)));
  }

  /** Writes it among the arrays of its owner. */
  public void write(ArrayWriter out) {
    out.vector("means", means);
    out.vector("deviations", deviations);
    if (isWide(noise)) {
      out.vector("variances", Vectors.of(means.length, noise::variance));
      return;
    }
    double[][] matrix = new double[means.length][];
    Arrays.setAll(matrix, i -> Vectors.of(means.length, j -> noise.entry(i, j)));
    out.matrix("noise", matrix);
  }

  /** Tells whether noise is written as its variances alone, because its matrix would be large. */
  public static boolean isWide(Covariance noise) {
    return noise.isDiagonal() && noise.size() > WIDEST_MATRIX;
  }

  /** Returns a variable's mean. */
  public double mean(int variable) {
    return means[variable];
  }

  /** Returns a variable's standard deviation. */
  public double deviation(int variable) {
    return deviations[variable];
  }

  /** Returns a variable's variance. */
  public double variance(int variable) {
    return deviations[variable] * deviations[variable];
  }
}
