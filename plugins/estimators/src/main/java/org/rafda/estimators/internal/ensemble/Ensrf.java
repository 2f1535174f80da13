package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Vectors;

/**
 * The serial square-root filter (Whitaker and Hamill 2002). For one observation after another, with
 * the scalar s = var(a) + 1, C = d / s − a / (s + √s).
 */
public record Ensrf(@Setting.Inline RotationSettings rotation) implements DeterministicFilter {
  @Override
  public Analysis unrotated(Ensemble ensemble) {
    double[][] a = new double[ensemble.capacity()][ensemble.members()];
    double[][] c = new double[ensemble.capacity()][ensemble.members()];
    return () -> {
      for (int k = 0; k < ensemble.observations(); k++) {
        double d = ensemble.innovation(k, a[k]);
        double s = Vectors.dot(a[k], a[k]) / (ensemble.members() - 1) + 1;
        Arrays.fill(c[k], d / s);
        Vectors.addScaled(-1 / (s + Math.sqrt(s)), a[k], c[k]);
        ensemble.update(k, k + 1, a, c);
      }
    };
  }
}
