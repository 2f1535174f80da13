package org.rafda.paper.internal.filters;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ensemble.Innovations;

/** The stochastic filter (Burgers, van Leeuwen and Evensen 1998): C = S⁻¹ (d − a + noise). */
public record Enkf(
    @Setting(
            help = "Give the perturbations a mean of exactly zero, which the paper does not",
            defaultValue = "true")
        boolean centre)
    implements Filter {
  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    Innovations forecast = new Innovations(ensemble);
    return () -> forecast.updateByGain(1, noise -> perturb(noise, random));
  }

  private void perturb(double[] noise, RandomGenerator random) {
    Arrays.setAll(noise, m -> random.nextGaussian());
    if (centre) {
      Vectors.centre(noise);
    }
  }
}
