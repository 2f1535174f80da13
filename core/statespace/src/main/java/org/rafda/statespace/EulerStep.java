package org.rafda.statespace;

import org.rafda.api.statespace.Dynamics;

/**
 * A step Ψ from which a {@link FlowStep} can be made. It gives its derivatives in the shapes in
 * which many stages are cheap to combine.
 *
 * <p>θ falls into equal parts, and entry v of the new row depends on part v mod {@link #parts}
 * alone. The entries of one site, which have the same v div {@link #parts}, have the same gradient,
 * each in its own part.
 */
public interface EulerStep extends Dynamics {
  /** Returns the number of parts of θ. */
  int parts();

  /** Returns the number of parameters in each part. */
  int partSize();

  /**
   * Returns that gradient at a point, {@linkplain Matrices#padded padded}, in an array that is only
   * lent.
   */
  double[] gradient(int point, int site);

  /** Writes the derivatives in the state at all points, {@code [row entry][state entry][point]}. */
  default void stateJacobians(double[][][] jacobians) {
    double[][] jacobian = new double[width()][dimension()];
    for (int point = 0; point < points(); point++) {
      stateJacobian(point, jacobian);
      for (int v = 0; v < jacobian.length; v++) {
        for (int j = 0; j < jacobian[v].length; j++) {
          jacobians[v][j][point] = jacobian[v][j];
        }
      }
    }
  }
}
