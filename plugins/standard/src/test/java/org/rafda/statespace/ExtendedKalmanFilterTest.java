package org.rafda.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.Covariance;
import org.rafda.api.Geometry;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.ClosureForm;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.paper.internal.systems.TwoScaleLorenz96;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.FeatureModel;

/**
 * Holds a cycle to the textbook filter, with dense matrices and differences of the model itself.
 */
class ExtendedKalmanFilterTest {
  private static final DynamicalSystem SYSTEM = new TwoScaleLorenz96(4, 2, 20, 1, 10, 10, 0.002);
  private static final double[] MODEL_NOISE = {0.1, 0, 0.2, 0.3};
  private static final double[] Y = {0.5, Double.NaN, -1, 2};
  private static final int[] PRESENT = {0, 2, 3};
  private static final double[][] NOISE = {
    {1, 0.2, 0.3, 0}, {0.2, 2, 0.1, 0}, {0.3, 0.1, 1, -0.4}, {0, 0, -0.4, 3}
  };

  static List<ModelForm> forms() {
    return List.of(
        new DirectForm(),
        new SkipForm(),
        new DelayForm(3, true),
        new LocalForm(1, true),
        new ClosureForm(new ClosureForm.Settings(Integrator.EULER, 1), Optional.of(SYSTEM)));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aCycleIsTheTextbookOne(ModelForm form) {
    Random random = new Random(1);
    Wiring wiring =
        form.wire(Problem.of(SYSTEM.variables(), 0.1, 10).withGeometry(Geometry.ring(4)));
    Features features =
        new TanhMap(5, Optional.of(0.5), 1)
            .draw(InputSummary.of(new double[wiring.inputs()][1]), random);
    double[][] sample = new double[wiring.inputs()][];
    Arrays.setAll(sample, i -> random.doubles(50, -9, 9).toArray());
    ReducedFeatureBasis basis = ReducedFeatureBasis.of(features).decorrelated(sample);
    int size = wiring.dimension() + wiring.outputs() * basis.size();
    double[] z = random.doubles(size, -1, 1).toArray();
    double[][] root = new double[size][];
    Arrays.setAll(root, i -> random.doubles(size, -1, 1).toArray());
    double[][] p = Dense.product(root, Dense.transpose(root));

    RealVector forecast = step(wiring, basis, z);
    RealMatrix slope = derivative(wiring, basis, z);
    RealMatrix spread = slope.multiply(MatrixUtils.createRealMatrix(p)).multiply(slope.transpose());
    int newest = size - 4;
    IntStream.range(0, 4).forEach(v -> spread.addToEntry(newest + v, newest + v, MODEL_NOISE[v]));
    RealMatrix h =
        MatrixUtils.createRealIdentityMatrix(size)
            .getSubMatrix(
                Arrays.stream(PRESENT).map(v -> newest + v).toArray(),
                IntStream.range(0, size).toArray());
    RealMatrix noise = MatrixUtils.createRealMatrix(NOISE).getSubMatrix(PRESENT, PRESENT);
    RealMatrix gain =
        spread
            .multiply(h.transpose())
            .multiply(MatrixUtils.inverse(h.multiply(spread).multiply(h.transpose()).add(noise)));
    RealVector y =
        MatrixUtils.createRealVector(Arrays.stream(PRESENT).mapToDouble(v -> Y[v]).toArray());

    ExtendedKalmanFilter filter =
        new ExtendedKalmanFilter(
            WiredDynamics.of(wiring, basis, 1),
            new Noise(Covariance.full(NOISE), MODEL_NOISE),
            z,
            p);
    filter.advance(Series.of(new double[][] {Y}), 0, filter.newStep());

    assertThat(z)
        .containsExactly(
            forecast.add(gain.operate(y.subtract(h.operate(forecast)))).toArray(), within(1e-7));
    assertThat(
            MatrixUtils.createRealMatrix(p)
                .subtract(spread.subtract(gain.multiply(h).multiply(spread)))
                .getNorm())
        .isLessThan(1e-6);
  }

  private static RealVector step(Wiring wiring, ReducedFeatureBasis basis, double[] z) {
    int weights = z.length - wiring.dimension();
    double[][] state = Dense.transpose(new double[][] {Arrays.copyOfRange(z, weights, z.length)});
    new FeatureModel(wiring, basis.features(), basis.onFeatures(Arrays.copyOf(z, weights)))
        .propagator(1)
        .advance(state);
    RealVector next = MatrixUtils.createRealVector(z);
    next.setSubVector(weights, MatrixUtils.createRealVector(Dense.transpose(state)[0]));
    return next;
  }

  private static RealMatrix derivative(Wiring wiring, ReducedFeatureBasis basis, double[] z) {
    RealMatrix slope = MatrixUtils.createRealMatrix(z.length, z.length);
    for (int j = 0; j < z.length; j++) {
      double[] above = z.clone();
      double[] below = z.clone();
      above[j] += 1e-5;
      below[j] -= 1e-5;
      slope.setColumnVector(
          j, step(wiring, basis, above).subtract(step(wiring, basis, below)).mapDivide(2e-5));
    }
    return slope;
  }
}
