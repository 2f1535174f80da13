package org.rafda.paper.internal.rafda;

import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealVector;
import static org.apache.commons.math3.linear.MatrixUtils.inverse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.paper.internal.RidgeLearner;
import org.rafda.paper.internal.filters.Enkf;
import org.rafda.paper.internal.filters.RowLocalisation;
import org.rafda.paper.internal.forms.DirectForm;

/**
 * Holds both learners to dense transcriptions of the paper's algorithms, on the same random draws.
 */
class PaperEquationsTest {
  private static final int D = 3;
  private static final int FEATURES = 10;
  private static final int M = 21;
  private static final int N = 30;
  private static final int DZ = D + D * FEATURES;
  private static final double BETA = 4e-5;
  private static final double GAMMA = 2;

  private final double[][] observed = Twin.observe(N + 1, Twin.NOISE, 1);
  private final Training training = Twin.training(Series.of(observed));
  private final FeatureMap features = Twin.tanh(FEATURES, 0.1, 1);
  private final RealMatrix wIn = createRealMatrix(FEATURES, D);
  private final RealVector bIn = createRealVector(new double[FEATURES]);

  PaperEquationsTest() {
    RandomGenerator random = training.random().stream(Training.FEATURES);
    for (int j = 0; j < FEATURES; j++) {
      bIn.setEntry(j, random.nextDouble(-1, 1));
      for (int i = 0; i < D; i++) {
        wIn.setEntry(j, i, 0.1 * random.nextDouble(-1, 1));
      }
    }
  }

  @Test
  void ridgeIsAlgorithm1() {
    RidgeLearner learner =
        new RidgeLearner(
            new RidgeLearner.Settings(BETA, 0, false, Optional.empty()),
            features,
            new DirectForm());
    assertThat(Twin.distance(learner.learn(training).weights(), algorithm1().getData()))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 1", "false, 1.02", "true, 1.02"})
  void rafdaIsAlgorithm2(boolean rows, double alpha) {
    Twin twin = new Twin();
    twin.members = M;
    twin.gamma = GAMMA;
    twin.inflation = alpha;
    twin.compress = false;
    twin.filter = new Enkf(false);
    twin.localisation = rows ? new RowLocalisation() : twin.localisation;

    double[][] fast =
        Twin.learn(
                new RafdaLearner(
                    twin.settings(), features, new DirectForm(), mock(LearnerFactory.class)),
                training)
            .weights();

    assertThat(Twin.distance(fast, algorithm2(rows, alpha))).isLessThan(1e-7);
    assertThat(Twin.distance(fast, algorithm2(!rows, alpha))).isGreaterThan(1e-2);
  }

  private RealVector phi(RealVector u) {
    return wIn.operate(u).add(bIn).map(StrictMath::tanh);
  }

  private RealMatrix algorithm1() {
    RealMatrix u = createRealMatrix(Arrays.copyOfRange(observed, 1, N + 1)).transpose();
    RealMatrix phi = createRealMatrix(FEATURES, N);
    for (int n = 0; n < N; n++) {
      phi.setColumnVector(n, phi(createRealVector(observed[n])));
    }
    return u.multiply(phi.transpose())
        .multiply(
            inverse(
                phi.multiply(phi.transpose())
                    .add(createRealIdentityMatrix(FEATURES).scalarMultiply(BETA))));
  }

  private double[][] algorithm2(boolean rows, double alpha) {
    RandomGenerator random = training.random().stream("filter 0");
    RealMatrix h = createRealIdentityMatrix(DZ).getSubMatrix(0, D - 1, 0, DZ - 1);
    RealMatrix noise = createRealIdentityMatrix(D).scalarMultiply(Twin.NOISE);
    RealMatrix z = initialEnsemble();
    for (int n = 1; n <= N; n++) {
      for (int m = 0; m < M; m++) {
        RealVector member = z.getColumnVector(m);
        member.setSubVector(0, weights(member).operate(phi(member.getSubVector(0, D))));
        z.setColumnVector(m, member);
      }
      RealMatrix anomalies = z.subtract(mean(z)).scalarMultiply(alpha);
      z = mean(z).add(anomalies);
      RealMatrix p = anomalies.multiply(anomalies.transpose()).scalarMultiply(1.0 / (M - 1));
      RealMatrix perturbed = createRealMatrix(D, M);
      for (int k = 0; k < D; k++) {
        for (int m = 0; m < M; m++) {
          perturbed.setEntry(k, m, observed[n][k] + Math.sqrt(Twin.NOISE) * random.nextGaussian());
        }
      }
      RealMatrix gain =
          p.multiply(h.transpose())
              .multiply(inverse(h.multiply(p).multiply(h.transpose()).add(noise)));
      for (int w = D; rows && w < DZ; w++) {
        int j = (w - D) / FEATURES;
        gain.setRow(w, new double[D]);
        gain.setEntry(w, j, p.getEntry(w, j) / (p.getEntry(j, j) + Twin.NOISE));
      }
      z = z.subtract(gain.multiply(h.multiply(z).subtract(perturbed)));
    }
    return weights(mean(z).getColumnVector(0)).getData();
  }

  private RealMatrix initialEnsemble() {
    RealMatrix z = createRealMatrix(DZ, M);
    RandomGenerator states = training.random().stream("states 0");
    for (int m = 0; m < M; m++) {
      for (int i = 0; i < D; i++) {
        z.setEntry(i, m, states.nextGaussian(observed[0][i], Math.sqrt(Twin.NOISE)));
      }
    }
    RealMatrix ridge = algorithm1();
    RandomGenerator weights = training.random().stream(Prior.STREAM);
    for (int w = 0; w < D * FEATURES; w++) {
      for (int m = 0; m < M; m++) {
        z.setEntry(
            D + w,
            m,
            weights.nextGaussian(ridge.getEntry(w / FEATURES, w % FEATURES), Math.sqrt(GAMMA)));
      }
    }
    return z;
  }

  private static RealMatrix mean(RealMatrix z) {
    return z.multiply(createRealMatrix(M, M).scalarAdd(1.0 / M));
  }

  private static RealMatrix weights(RealVector member) {
    RealMatrix w = createRealMatrix(D, FEATURES);
    for (int row = 0; row < D; row++) {
      w.setRowVector(row, member.getSubVector(D + row * FEATURES, FEATURES));
    }
    return w;
  }
}
