package org.rafda.api.filter;

import java.util.function.DoubleUnaryOperator;

/**
 * M members as a filter sees them: through the current observations and a few bulk operations. The
 * same filter thereby estimates states, or states and weights, and runs on the tuned kernel.
 *
 * <p>Observations are whitened, so their noise has unit covariance, and missing ones are left out.
 * Every array along the members has length M. No array is kept after a call returns.
 */
public interface Ensemble {
  /** The two kinds of variable in a member. */
  enum Part {
    /** The state of the system. */
    STATES,
    /** The weights being learned, of which there may be none. */
    WEIGHTS
  }

  /** Returns M. */
  int members();

  /** Returns the most observations that any step has, for sizing scratch space. */
  int capacity();

  /** Returns the number p of observations at this step, which is at least 1. */
  int observations();

  /**
   * Writes the members' predictions of observation k, less their mean, to {@code anomalies}. They
   * reflect every update made so far.
   *
   * @return the innovation: the observation less the mean prediction
   */
  double innovation(int k, double[] anomalies);

  /**
   * Returns the log-likelihood of observation k, up to a constant, as a function of a prediction's
   * anomaly in the units of {@link #innovation}. It holds until the next update. By default the
   * noise is Gaussian.
   */
  default DoubleUnaryOperator logLikelihood(int k) {
    double innovation = innovation(k, new double[members()]);
    return anomaly -> -0.5 * (innovation - anomaly) * (innovation - anomaly);
  }

  /** Returns the taper ρ between observations k and l. */
  double taper(int k, int l);

  /**
   * Moves member m of every variable x by Σ ρ(x, k) · coefficients[k][m] · cov(x, anomalies[k]),
   * summed over the observations k from {@code from} up to but not including {@code to}. The
   * covariance divides by M − 1, and each row of anomalies sums to zero.
   *
   * <p>Where weights are tapered and states are not, that sum would be unstable. There each block
   * of weights takes the same departures, (cov(anomalies) + I) · coefficients, with the gain of its
   * own observations, whose noise variances are divided by ρ.
   */
  void update(int from, int to, double[][] anomalies, double[][] coefficients);

  /** Returns the number of blocks: groups of variables that have the same tapers. */
  int blocks();

  /** Returns the taper ρ between a block's variables and observation k. */
  double blockTaper(int block, int k);

  /** Returns the variables of a block of states alone; for any other, and by default, none. */
  default int[] statesAloneIn(int block) {
    return new int[0];
  }

  /** Returns the block of the variable that observation k is of. */
  default int blockOf(int k) {
    throw new UnsupportedOperationException(getClass().getName() + " does not tell its blocks");
  }

  /**
   * Writes the observations whose taper with a block is not zero, in order, at a cost in proportion
   * to their number.
   *
   * @param observations has room for the {@link #capacity}
   * @return their number
   */
  default int observationsNear(int block, int[] observations) {
    int count = 0;
    for (int k = 0; k < observations(); k++) {
      if (blockTaper(block, k) != 0) {
        observations[count++] = k;
      }
    }
    return count;
  }

  /** Does as {@link #update} with the first {@code rank} rows, for one block and with no taper. */
  void updateBlock(int block, int rank, double[][] anomalies, double[][] coefficients);

  /**
   * Replaces member m of each of a block's variables x by Σ<sub>n</sub> x[n] · matrix[n][m]. It
   * costs M² for each variable, so prefer an update.
   */
  void transformBlock(int block, double[][] matrix);

  /** Multiplies the anomalies of every variable in a part by one factor. */
  void scale(Part part, double factor);

  /** Returns the number of variables in a part. */
  int size(Part part);

  /** Writes each variable's standard deviation. For the weights this costs a pass over them. */
  void spread(Part part, double[] deviations);

  /** Multiplies each variable's anomalies by its own factor. For the weights this costs a pass. */
  void scale(Part part, double[] factors);

  /**
   * Writes each member's value of one variable, counted within its part. It reflects every update
   * made so far; for the weights, the first call after an update costs a pass.
   */
  default void values(Part part, int variable, double[] values) {
    throw new UnsupportedOperationException(getClass().getName() + " does not show its members");
  }

  /** Replaces each member's value of one variable, at the same cost as {@link #values}. */
  default void setValues(Part part, int variable, double[] values) {
    throw new UnsupportedOperationException(getClass().getName() + " does not show its members");
  }

  /** Returns what lasts through the run; by default a new memory, which nothing else keeps. */
  default Memory memory() {
    return Memory.empty();
  }
}
