package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Localisation;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Findings;
import org.rafda.estimators.internal.cycle.Convergence;
import org.rafda.estimators.internal.cycle.Hessian;
import org.rafda.numerics.Vectors;

/**
 * The finite-size filter EnKF-N (Bocquet 2011), in its dual form: the transform filter, after an
 * inflation that each step's innovations choose. The factor x on the variance minimises
 *
 * <pre>
 *   Σᵢ dᵢ² / (1 + x λᵢ) + (M − 1) (ε / x + c ln x),   ε = 1 + 1/M,   c = M / (M − 1)
 * </pre>
 *
 * along the forecast's principal axes. As in Bocquet, Raanes and Hannart (2015), ε and c are moved
 * together where the observations say little, so that x tends to 1 there and not below it.
 */
public record FiniteSizeEnkf(@Setting.Inline RotationSettings rotation) implements Filter {
  private static final int MOST_ITERATIONS = 1000;
  private static final double TOLERANCE = 1e-12;

  @Override
  public Optional<String> objectionTo(Localisation localisation) {
    return localisation.tapersStates()
        ? Optional.of(
            "enkf-n applies one transform to all the states, so it cannot taper them; use the filter letkf with the inflation adaptive")
        : Optional.empty();
  }

  @Override
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    Analysis transform = new Letkf(rotation).analysis(ensemble, random);
    Convergence convergence =
        new Convergence("enkf-n's search for its inflation", "use etkf with an inflation");
    return new Analysis() {
      @Override
      public void run() {
        double factor = Math.sqrt(varianceFactor(ensemble, convergence));
        ensemble.scale(Part.STATES, factor);
        ensemble.scale(Part.WEIGHTS, factor);
        ensemble.memory().trace("The inflation factor that enkf-n chose", factor);
        transform.run();
      }

      @Override
      public void report(Findings findings) {
        convergence.report(findings);
      }
    };
  }

  /** Iterates the condition for a minimum, which rises from the prior's mode to the nearest one. */
  private static double varianceFactor(Ensemble ensemble, Convergence convergence) {
    int members = ensemble.members();
    double[][] y = new double[ensemble.observations()][members];
    double[] d = Vectors.of(y.length, k -> ensemble.innovation(k, y[k]));
    Arrays.stream(y).forEach(row -> Vectors.scale(1 / Math.sqrt(members - 1), row));
    Hessian hessian = new Hessian(y);
    double[] along = hessian.components(d);
    double signal = 0;
    for (int i = 0; i < along.length; i++) {
      signal += hessian.variance(i) / (1 + hessian.variance(i));
    }
    double epsilon = 1 + 1.0 / members;
    double c = members / (members - 1.0);
    double correction = Math.pow(epsilon / c, (1 - signal / members) / 2);
    epsilon /= correction;
    c *= correction;

    double x = epsilon / c;
    boolean settled = false;
    for (int iteration = 0; !settled && iteration < MOST_ITERATIONS; iteration++) {
      double pull = 0;
      for (int i = 0; i < along.length; i++) {
        double gain = x / (1 + x * hessian.variance(i));
        pull += hessian.squaredLength(i) * along[i] * along[i] * gain * gain;
      }
      double previous = x;
      x = (epsilon + pull / (members - 1)) / c;
      settled = !(x - previous > TOLERANCE * x);
    }
    convergence.add(settled);
    return x;
  }
}
