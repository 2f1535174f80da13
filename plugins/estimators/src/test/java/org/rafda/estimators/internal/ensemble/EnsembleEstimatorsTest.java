package org.rafda.estimators.internal.ensemble;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.Geometry;
import org.rafda.api.filter.Estimator;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.estimators.internal.cycle.RunSettings;
import org.rafda.testkit.EstimatorContract;

/** The estimators that sample pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("estimators")
class EnsembleEstimatorsTest extends EstimatorContract {
  private static final Inflation NO_INFLATION = (ensemble, analysis) -> analysis;
  private static final Localisation NO_TAPER =
      new Localisation() {
        @Override
        public double stateTaper(Geometry geometry, int variable, int observed) {
          return 1;
        }

        @Override
        public boolean tapersStates() {
          return false;
        }
      };
  private static final RotationSettings PLAIN = new RotationSettings(false, 1);

  @Parameter(0)
  Estimator estimator;

  @Parameter(1)
  int lag;

  @Parameter(2)
  double tolerance;

  /** The sampling error falls as the root of the members, and the tolerances with it. */
  static List<Object[]> estimators() {
    return List.of(
        new Object[] {ensemble(new Etkf(PLAIN), 400, 0), 0, 0.15},
        new Object[] {ensemble(new Etkf(PLAIN), 4000, 3), 3, 0.06},
        new Object[] {ensemble(new Ensrf(PLAIN), 1000, 40), 40, 0.2},
        new Object[] {ensemble(new RankHistogramFilter(PLAIN), 1000, 1), 1, 0.12},
        new Object[] {iterative(4000, 3, false), 3, 0.06},
        new Object[] {iterative(80, 1, true), 1, 0.3},
        new Object[] {particle(1000), 0, 0.2},
        new Object[] {particle(20_000), 0, 0.06});
  }

  private static Estimator ensemble(Filter filter, int members, int lag) {
    return new EnsembleAssimilation(
        filter,
        members,
        NO_TAPER,
        NO_INFLATION,
        new RunSettings(1, 0, Optional.empty(), 0),
        false,
        1,
        Optional.of(lag));
  }

  private static Estimator iterative(int members, int lag, boolean rotate) {
    return new IterativeSmoother(
        members, NO_INFLATION, rotate, lag, 10, new RunSettings(1, 0, Optional.empty(), 0));
  }

  private static Estimator particle(int members) {
    return new ParticleFilter(members, 0.5, 0.3, new RunSettings(1, 0, Optional.empty(), 0));
  }

  @Override
  protected Estimator estimator() {
    return estimator;
  }

  @Override
  protected int lag() {
    return lag;
  }

  @Override
  protected double tolerance() {
    return tolerance;
  }
}
