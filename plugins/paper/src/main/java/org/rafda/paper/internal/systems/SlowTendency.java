package org.rafda.paper.internal.systems;

import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.system.Tendency;

/**
 * The part of two-scale Lorenz-96 that its slow variables determine: G(k) = X(k−1) (X(k+1) −
 * X(k−2)) − X(k) + F.
 *
 * @param forcing F
 */
public record SlowTendency(double forcing) implements Tendency {
  public static final Format FORMAT =
      new Format("lorenz96-tendency", in -> new SlowTendency(in.number("forcing")));

  @Override
  public void evaluate(double[][] states, double[][] rates) {
    int size = states.length;
    for (int k = 0; k < size; k++) {
      double[] x = states[k];
      double[] ahead = states[Math.floorMod(k + 1, size)];
      double[] behind = states[Math.floorMod(k - 1, size)];
      double[] twoBehind = states[Math.floorMod(k - 2, size)];
      double[] rate = rates[k];
      for (int p = 0; p < x.length; p++) {
        rate[p] = behind[p] * (ahead[p] - twoBehind[p]) - x[p] + forcing;
      }
    }
  }

  @Override
  public void differentiate(double[] x, double[][] jacobian) {
    for (int k = 0; k < x.length; k++) {
      int ahead = Math.floorMod(k + 1, x.length);
      int behind = Math.floorMod(k - 1, x.length);
      int twoBehind = Math.floorMod(k - 2, x.length);
      jacobian[k][ahead] += x[behind];
      jacobian[k][behind] += x[ahead] - x[twoBehind];
      jacobian[k][twoBehind] -= x[behind];
      jacobian[k][k] -= 1;
    }
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("forcing", forcing);
  }
}
