package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.Hessian;
import org.rafda.numerics.Vectors;

/**
 * The local ensemble transform filter (Hunt, Kostelich and Szunyogh 2007): each block of variables
 * has its own analysis, in which an observation's noise variance is divided by the taper.
 *
 * <p>With Y = a / √(M − 1) and A = I + Yᵀ Y, a variable's anomalies x become x A^(−½), and its mean
 * moves by x A⁻¹ Yᵀ d / √(M − 1).
 */
public record Letkf(@Setting.Inline RotationSettings rotation) implements DeterministicFilter {
  /**
   * The observations for each variable of a block from which Lanczos beats a decomposition, unless
   * they far outnumber the members.
   */
  private static final int MANY = 4;

  @Override
  public Analysis unrotated(Ensemble ensemble) {
    int members = ensemble.members();
    double[] innovations = new double[ensemble.capacity()];
    double[][] a = new double[innovations.length][members];
    double[][] local = new double[innovations.length][members];
    int[] near = new int[innovations.length];
    double[] scales = new double[innovations.length];
    Lanczos lanczos = new Lanczos(a);
    return () -> {
      lanczos.reset();
      for (int k = 0; k < ensemble.observations(); k++) {
        innovations[k] = ensemble.innovation(k, a[k]);
      }
      for (int block = 0; block < ensemble.blocks(); block++) {
        double[][] y = Arrays.copyOf(local, ensemble.observationsNear(block, near));
        double[] d = new double[y.length];
        for (int i = 0; i < y.length; i++) {
          scales[i] = Math.sqrt(ensemble.blockTaper(block, near[i]) / (members - 1));
          Arrays.fill(y[i], 0);
          Vectors.addScaled(scales[i], a[near[i]], y[i]);
          d[i] = scales[i] * innovations[near[i]];
        }
        int[] states = ensemble.statesAloneIn(block);
        boolean few =
            states.length > 0 && MANY * states.length <= y.length && y.length <= 2 * members;
        if (y.length > 0 && !(few && lanczos.analyse(ensemble, states, y, d, near, scales))) {
          transform(ensemble, block, new Hessian(y), d);
        }
      }
    };
  }

  /** Makes the analysis as an update along A's axes, given d / √(M − 1). */
  private static void transform(Ensemble ensemble, int block, Hessian hessian, double[] d) {
    int degrees = ensemble.members() - 1;
    double[] along = hessian.components(d);
    double[][] c = new double[along.length][ensemble.members()];
    for (int i = 0; i < c.length; i++) {
      Arrays.fill(c[i], degrees * along[i] / (1 + hessian.variance(i)));
      Vectors.addScaled(degrees * hessian.factor(i, -0.5), hessian.axes()[i], c[i]);
    }
    ensemble.updateBlock(block, c.length, hessian.axes(), c);
  }
}
