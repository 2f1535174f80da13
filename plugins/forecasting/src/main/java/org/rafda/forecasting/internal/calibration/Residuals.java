package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.store.ArrayReader;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/**
 * A model's held-out errors one step ahead, from which its paths draw their noise.
 *
 * @param values as {@code [draw][variable]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Residuals(double[][] values) {
  /** The errors that are mixed in each draw. It then has their covariance. */
  private static final int MIXED = 8;

  private static final int MOST_VALUES = 20_000;

  /** Keeps the errors from the last origins. */
  static Residuals of(Validation validation, Errors errors) {
    int count = Math.min(errors.origins(), Math.max(MIXED, MOST_VALUES / validation.variables()));
    double[][] values = new double[count][validation.variables()];
    for (int k = 0; k < count; k++) {
      for (int v = 0; v < validation.variables(); v++) {
        double error = errors.error(errors.origins() - count + k, 0, v);
        values[k][v] = Double.isNaN(error) ? 0 : error * validation.scale(v);
      }
    }
    return new Residuals(values);
  }

  /** Makes do with independent errors of the sizes that some bands have. */
  static Residuals of(Bands bands) {
    RandomGenerator random = RandomStreams.of(0, 0).stream("residuals");
    double[][] values = new double[MIXED * MIXED][bands.variables()];
    for (double[] row : values) {
      Arrays.setAll(row, v -> bands.perturbations()[v] * (random.nextBoolean() ? 1 : -1));
    }
    return new Residuals(values);
  }

  /** Reads those stored beside some bands. Release 1.0.0 stored none. */
  static Residuals read(ArrayReader in, Bands bands) {
    double[][] values = in.has("residuals") ? in.matrix("residuals") : of(bands).values;
    boolean fits = values.length > 0 && values[0].length == bands.variables();
    in.require(fits, "residuals does not have a column for each variable");
    return new Residuals(values);
  }

  /** Returns a random error in each variable. */
  double[] draw(RandomGenerator random) {
    double[] error = new double[values[0].length];
    for (int k = 0; k < MIXED; k++) {
      double share = random.nextGaussian() / Math.sqrt(MIXED);
      Vectors.addScaled(share, values[random.nextInt(values.length)], error);
    }
    return error;
  }
}
