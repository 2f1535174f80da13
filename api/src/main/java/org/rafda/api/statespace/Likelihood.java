package org.rafda.api.statespace;

/**
 * The distribution p(y | h) of one measured value y, given the value h that the model predicts. It
 * is immutable.
 *
 * <p>Its size is a standard deviation: of y − h, or if it is not {@linkplain #isAdditive additive},
 * of whatever the distribution says.
 */
@FunctionalInterface
public interface Likelihood {
  /** Normal errors, independent from row to row. */
  Likelihood GAUSSIAN =
      new Likelihood() {
        @Override
        public double logDensity(double observed, double predicted, double size) {
          double z = (observed - predicted) / size;
          return -z * z / 2 - Math.log(size * Math.sqrt(2 * Math.PI));
        }

        @Override
        public boolean isGaussian() {
          return true;
        }
      };

  /** Returns ln p(y | h), with its constants; minus infinity where y cannot come from h. */
  double logDensity(double observed, double predicted, double size);

  /** Returns the variance of y, at least to first order in the size. */
  default double variance(double predicted, double size) {
    return size * size;
  }

  /** Tells whether y − h has the same distribution at every h. */
  default boolean isAdditive() {
    return true;
  }

  /** Tells whether it has a size. If not, as for counts, any size that is passed is ignored. */
  default boolean hasSize() {
    return true;
  }

  /**
   * Returns the correlation of the errors from one row to the next. The density is that of one row
   * alone.
   */
  default double memory() {
    return 0;
  }

  /** Tells whether the errors are normal, additive and without memory: their variance says all. */
  default boolean isGaussian() {
    return false;
  }
}
