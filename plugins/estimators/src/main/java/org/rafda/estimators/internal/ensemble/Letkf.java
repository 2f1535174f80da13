package org.rafda.estimators.internal.ensemble;

import jakarta.inject.Inject;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ensemble.Innovations;

/**
 * The local ensemble transform filter (Hunt, Kostelich and Szunyogh 2007): each block of variables
 * has its own analysis, in which an observation's noise variance is divided by the taper.
 */
public final class Letkf implements Filter {
  private final RotationSettings rotation;

  @Inject
  Letkf(RotationSettings rotation) {
    this.rotation = rotation;
  }

  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    Innovations forecast = new Innovations(ensemble);
    Innovations local = new Innovations(ensemble);
    SymmetricRoot root = new SymmetricRoot(local);
    int[] near = new int[ensemble.capacity()];
    Analysis analysis =
        () -> {
          forecast.read();
          for (int block = 0; block < ensemble.blocks(); block++) {
            localise(forecast, ensemble, block, near, local);
            if (local.count > 0) {
              root.analyseBlock(ensemble, block);
            }
          }
        };
    return rotation.after(analysis, ensemble, random);
  }

  private static void localise(
      Innovations forecast, Ensemble ensemble, int block, int[] near, Innovations local) {
    local.count = ensemble.observationsNear(block, near);
    for (int i = 0; i < local.count; i++) {
      double weight = Math.sqrt(ensemble.blockTaper(block, near[i]));
      System.arraycopy(forecast.a[near[i]], 0, local.a[i], 0, ensemble.members());
      Vectors.scale(weight, local.a[i]);
      local.d[i] = weight * forecast.d[near[i]];
    }
  }
}
