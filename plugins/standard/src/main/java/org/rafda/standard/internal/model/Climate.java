package org.rafda.standard.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.model.InputSummary;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/** Each observed variable's mean and standard deviation, and the noise on them. It is immutable. */
public final class Climate {
  private final double[] means;
  private final double[] deviations;
  private final Covariance noise;

  private Climate(double[] means, double[] deviations, Covariance noise) {
    this.means = means;
    this.deviations = deviations;
    this.noise = noise;
  }

  /** Returns the climate of summarised columns. */
  public static Climate of(InputSummary columns, Covariance noise) {
    return new Climate(
        IntStream.range(0, columns.size()).mapToDouble(columns::mean).toArray(),
        IntStream.range(0, columns.size()).mapToDouble(columns::deviation).toArray(),
        noise);
  }

  /** Reads what {@link #write} wrote. */
  public static Climate read(ArrayReader in) {
    double[] means = in.vector("means");
    return new Climate(
        means,
        in.vector("deviations", means.length),
        Covariance.full(in.matrix("noise", means.length, means.length)));
  }

  /** Writes it among the arrays of its owner. */
  public void write(ArrayWriter out) {
    double[][] matrix = new double[means.length][];
    Arrays.setAll(
        matrix,
        i -> IntStream.range(0, means.length).mapToDouble(j -> noise.entry(i, j)).toArray());
    out.vector("means", means);
    out.vector("deviations", deviations);
    out.matrix("noise", matrix);
  }

  /** Returns a variable's mean. */
  public double mean(int variable) {
    return means[variable];
  }

  /** Returns a variable's standard deviation. */
  public double deviation(int variable) {
    return deviations[variable];
  }

  /** Returns the observation noise. */
  public Covariance noise() {
    return noise;
  }
}
