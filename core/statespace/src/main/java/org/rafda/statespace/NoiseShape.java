package org.rafda.statespace;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.rafda.api.statespace.ColumnNoise;
import org.rafda.api.statespace.Likelihood;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/**
 * How the observation noise departs from white and Gaussian: by a memory from row to row, or by
 * heavy tails. It is never changed.
 *
 * @param memory the correlation in each column; empty if there is none
 * @param hasHeavyTails whether errors are drawn from Student's t
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NoiseShape(double[] memory, boolean hasHeavyTails) {
  /** Normal errors, independent from row to row. */
  public static final NoiseShape WHITE = new NoiseShape(new double[0], false);

  /** Student's t, of which Γ is the squared scale. */
  public static final NoiseShape HEAVY_TAILED = new NoiseShape(new double[0], true);

  /** Its degrees of freedom ν. Data say little of them, and four suit most (Lange et al. 1989). */
  private static final double FREEDOM = 4;

  /** Makes the least {@link #cost} of an error the deviance of Student's t. */
  private static final double NORMALISATION =
      2 * (Gamma.logGamma(FREEDOM / 2) - Gamma.logGamma((FREEDOM + 1) / 2))
          + StrictMath.log(FREEDOM / 2)
          + (FREEDOM + 1) * (StrictMath.log1p(1 / FREEDOM) - 1);

  private static final int REWEIGHTINGS = 5;

  /** Returns normal errors with the given correlation from row to row in each column. */
  public static NoiseShape red(double... memory) {
    return new NoiseShape(memory.clone(), false);
  }

  /** Tells whether errors are correlated from row to row. */
  public boolean hasMemory() {
    return memory.length > 0;
  }

  /** Returns that correlation ρ in a column. */
  public double memory(int column) {
    return hasMemory() ? memory[column] : 0;
  }

  /** Tells whether Γ says all. */
  public boolean isWhite() {
    return !hasMemory() && !hasHeavyTails;
  }

  /**
   * Returns the weight w of one value. Student's t is a mixture of Gaussians of variance Γ / w, and
   * this is the w that best explains an innovation.
   *
   * @param spread the variance of the forecast
   */
  static double weight(double innovation, double spread, double variance) {
    double weight = 1;
    for (int i = 0; i < REWEIGHTINGS; i++) {
      double kept = variance / (variance + weight * spread);
      weight =
          (FREEDOM + 1) / (FREEDOM + kept * (kept * innovation * innovation + spread) / variance);
    }
    return weight;
  }

  /** Returns what a weight adds to the deviance of the Gaussian that it stands for. */
  static double cost(double weight) {
    return FREEDOM * (weight - FastMath.log(weight)) + NORMALISATION;
  }

  /** Returns the shape that a model learned with its dynamics. */
  public static NoiseShape of(MeasurementModel measurement) {
    return measurement.likelihood(0) instanceof Learned learned ? learned.shape : WHITE;
  }

  /** Returns what a state-space model is told of so many columns. */
  List<ColumnNoise> errors(int columns) {
    return IntStream.range(0, columns)
        .mapToObj(v -> isWhite() ? Likelihood.GAUSSIAN : new Learned(this, memory(v)))
        .map(likelihood -> new ColumnNoise(likelihood, OptionalDouble.empty(), Optional.empty()))
        .toList();
  }

  private record Learned(NoiseShape shape, double memory) implements Likelihood {
    @Override
    public double logDensity(double observed, double predicted, double size) {
      double weight = shape.hasHeavyTails ? weight(observed - predicted, 0, size * size) : 1;
      return GAUSSIAN.logDensity(observed, predicted, size / Math.sqrt(weight))
          - (shape.hasHeavyTails ? cost(weight) / 2 : 0);
    }
  }

  /** Says what it is, in a few words. */
  @Override
  public String toString() {
    return hasMemory()
        ? Arrays.stream(memory)
            .mapToObj(rho -> String.format(Locale.ROOT, "%.2f", rho))
            .collect(Collectors.joining(", ", "noise that is correlated from row to row (", ")"))
        : hasHeavyTails ? "noise with heavy tails" : "white noise";
  }

  /** Writes it among the arrays of its owner, under names that end in a suffix. */
  public void write(ArrayWriter out, String suffix) {
    if (hasMemory()) {
      out.vector("memory" + suffix, memory);
    } else if (hasHeavyTails) {
      out.number("freedom" + suffix, FREEDOM);
    }
  }

  /** Reads what {@link #write} wrote of so many columns. */
  public static NoiseShape read(ArrayReader in, String suffix, int columns) {
    if (!in.has("memory" + suffix)) {
      return in.has("freedom" + suffix) ? HEAVY_TAILED : WHITE;
    }
    double[] memory = in.vector("memory" + suffix, columns);
    boolean valid = Arrays.stream(memory).allMatch(rho -> rho >= 0 && rho < 1);
    in.require(valid, "the memory of its noise must be at least 0 and below 1");
    return red(memory);
  }
}
