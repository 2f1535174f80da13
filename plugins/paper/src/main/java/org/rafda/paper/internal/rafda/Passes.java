package org.rafda.paper.internal.rafda;

/**
 * Several passes that together count the record once: multiple data assimilation (Emerick and
 * Reynolds 2013), in which pass k takes a share sₖ of the likelihood, and the shares sum to 1.
 *
 * <p>That method divides the noise by sₖ, which would spread the states far beyond where the model
 * is linear. A Kalman gain is the same if every covariance is multiplied by sₖ instead. So a pass
 * keeps the true noise, and the weights carry sₖ times their variance while it lasts.
 */
record Passes(int count) {
  /**
   * The first k of N passes have (k/N)⁴ of the likelihood, so that those analysed with a poor model
   * count for little.
   */
  private static final double POWER = 4;

  /** Returns the factor on the weights' anomalies before a pass from 0, or after the last. */
  double factorBefore(int pass) {
    return Math.sqrt(share(pass) / share(pass - 1));
  }

  /** Returns sₖ, or 1 outside the passes, where the variance is the true one. */
  private double share(int pass) {
    return pass < 0 || pass == count
        ? 1
        : (Math.pow(pass + 1, POWER) - Math.pow(pass, POWER)) / Math.pow(count, POWER);
  }
}
