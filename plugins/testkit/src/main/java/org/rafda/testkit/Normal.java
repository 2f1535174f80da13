package org.rafda.testkit;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.rafda.numerics.Dense;

/** A Gaussian vector, with Kalman's equations written out in dense matrices. */
record Normal(RealVector mean, RealMatrix covariance) {
  /** Returns the mean and the covariance of some members. */
  static Normal of(double[][] members) {
    return new Normal(
        new ArrayRealVector(Batches.mean(members)),
        new Covariance(Dense.transpose(members)).getCovarianceMatrix());
  }

  double deviation(int entry) {
    return Math.sqrt(covariance.getEntry(entry, entry));
  }

  /**
   * Returns N(m + K (y − H m), P − K H P + excess · K H P Hᵀ Kᵀ), where K = P Hᵀ (H P Hᵀ + Γ)⁻¹.
   *
   * @param entries the entry that each value of y measures; a value of NaN is left out
   */
  Normal given(double[] y, int[] entries, RealMatrix gamma, double excess) {
    int[] present = IntStream.range(0, y.length).filter(k -> !Double.isNaN(y[k])).toArray();
    RealMatrix h = MatrixUtils.createRealMatrix(present.length, mean.getDimension());
    IntStream.range(0, present.length).forEach(k -> h.setEntry(k, entries[present[k]], 1));
    RealVector values = new ArrayRealVector(IntStream.of(present).mapToDouble(k -> y[k]).toArray());
    RealMatrix hp = h.multiply(covariance);
    RealMatrix hph = hp.multiply(h.transpose());
    RealMatrix gain =
        hp.transpose().multiply(MatrixUtils.inverse(hph.add(gamma.getSubMatrix(present, present))));
    return new Normal(
        mean.add(gain.operate(values.subtract(h.operate(mean)))),
        covariance
            .subtract(gain.multiply(hp))
            .add(gain.multiply(hph).multiply(gain.transpose()).scalarMultiply(excess)));
  }
}
