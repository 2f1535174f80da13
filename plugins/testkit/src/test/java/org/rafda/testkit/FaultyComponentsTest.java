package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;

/** The contracts catch the slips that they are there for. */
class FaultyComponentsTest {
  /** A serial EnKF, which is right if the observations are perturbed with unit deviation. */
  private static FilterContract perturbedBy(double deviation) {
    Filter filter =
        (ensemble, random) ->
            () -> {
              int members = ensemble.members();
              double[][] anomalies = new double[ensemble.capacity()][members];
              double[][] coefficients = new double[ensemble.capacity()][members];
              for (int k = 0; k < ensemble.observations(); k++) {
                double[] y = anomalies[k];
                double innovation = ensemble.innovation(k, y);
                double total = 1 + Vectors.variance(y, members);
                Arrays.setAll(
                    coefficients[k],
                    m -> (innovation + deviation * random.nextGaussian() - y[m]) / total);
                ensemble.update(k, k + 1, anomalies, coefficients);
              }
            };
    return new FilterContract() {
      @Override
      protected Filter filter() {
        return filter;
      }
    };
  }

  @Test
  void aFilterThatForgetsToPerturbTheObservationsFails() {
    assertThatThrownBy(perturbedBy(0)::reachesTheKalmanAnalysis).isInstanceOf(AssertionError.class);
  }

  @Test
  void aFilterThatPerturbsThemTooMuchFails() {
    assertThatThrownBy(perturbedBy(1.2)::reachesTheKalmanAnalysis)
        .isInstanceOf(AssertionError.class);
  }

  /** The square of the first input, with the factor 2 missing from its slope. */
  private static final class Square implements FeatureMap, Features {
    @Override
    public int size(int inputs) {
      return 1;
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public Features draw(InputSummary inputs, RandomGenerator random) {
      return this;
    }

    @Override
    public int inputs() {
      return 3;
    }

    @Override
    public void evaluate(double[][] inputs, double[][] values) {
      Arrays.setAll(values[0], point -> inputs[0][point] * inputs[0][point]);
    }

    @Override
    public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
      Arrays.setAll(slopes[0], point -> input == 0 ? inputs[0][point] : 0);
    }
  }

  @Test
  void aWrongDerivativeFails() {
    FeatureMapContract contract =
        new FeatureMapContract() {
          @Override
          protected FeatureMap featureMap() {
            return new Square();
          }

          @Override
          protected List<Format> formats() {
            return List.of();
          }
        };
    assertThatThrownBy(contract::derivativesMatchFiniteDifferences)
        .hasMessageContaining("slope of feature 0 in input 0");
  }

  /** Resamples the members by their likelihood, which is Kalman only in the limit. */
  private static Analysis particleFilter(Ensemble ensemble, RandomGenerator random) {
    int members = ensemble.members();
    return () -> {
      double[] x = new double[members];
      double[] weights = new double[members];
      Arrays.fill(weights, 1);
      for (int k = 0; k < ensemble.observations(); k++) {
        double d = ensemble.innovation(k, x);
        Arrays.setAll(weights, m -> weights[m] * Math.exp(-(d - x[m]) * (d - x[m]) / 2));
      }
      Arrays.parallelPrefix(weights, Double::sum);
      int[] parents =
          random
              .doubles(members)
              .mapToInt(u -> ~Arrays.binarySearch(weights, u * weights[members - 1]))
              .toArray();
      for (Ensemble.Part part : Ensemble.Part.values()) {
        for (int variable = 0; variable < ensemble.size(part); variable++) {
          ensemble.values(part, variable, x);
          ensemble.setValues(
              part, variable, Arrays.stream(parents).mapToDouble(m -> x[m]).toArray());
        }
      }
    };
  }

  private static FilterContract withTolerance(Filter filter, double tolerance) {
    return new FilterContract() {
      @Override
      protected Filter filter() {
        return filter;
      }

      @Override
      protected double tolerance() {
        return tolerance;
      }

      @Override
      protected int members() {
        return 4000;
      }

      @Override
      protected int repeats() {
        return 50;
      }
    };
  }

  @Test
  void aToleranceAdmitsAParticleFilterButNotOneThatDoesNothing() {
    withTolerance(FaultyComponentsTest::particleFilter, 0.15)
        .reachesItForStatesAndWeightsTogether();

    assertThatThrownBy(
            withTolerance(FaultyComponentsTest::particleFilter, 0)
                ::reachesItForStatesAndWeightsTogether)
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(
            withTolerance((ensemble, random) -> () -> {}, 0.15)
                ::reachesItForStatesAndWeightsTogether)
        .isInstanceOf(AssertionError.class);
  }

  private static InflationContract growing(Function<Ensemble, double[]> counter) {
    return new InflationContract() {
      @Override
      protected Inflation inflation() {
        return (ensemble, analysis) -> {
          double[] steps = counter.apply(ensemble);
          return () -> {
            ensemble.scale(Ensemble.Part.STATES, 1 + 0.001 * ++steps[0]);
            analysis.run();
          };
        };
      }
    };
  }

  @Test
  void anInflationThatRemembersOutsideItsMemoryFails() {
    growing(ensemble -> ensemble.memory().array("steps", 0))
        .goesOnFromACheckpointAsIfNeverStopped();

    assertThatThrownBy(growing(ensemble -> new double[1])::goesOnFromACheckpointAsIfNeverStopped)
        .hasMessageContaining("Ensemble.memory");
  }

  @Test
  void aSharpCutOffIsNoCorrelation() {
    LocalisationContract contract =
        new LocalisationContract() {
          @Override
          protected Localisation localisation() {
            return (geometry, variable, observed) ->
                geometry.distance(variable, observed) < 4 ? 1 : 0;
          }
        };

    assertThatThrownBy(contract::theStatesTaperKeepsACovarianceACovariance)
        .hasMessageContaining("least eigenvalue");
  }

  @Test
  void aMetricThatOverlooksNaNFails() {
    MetricContract contract =
        new MetricContract() {
          @Override
          protected Metric metric() {
            return evaluation -> {
              double error =
                  evaluation.analyses().means().value(1, 0)
                      - evaluation.analysedTruth(0).value(1, 0);
              return List.of(Score.of(Math.abs(error) > 0.5 ? 1 : 0));
            };
          }
        };

    contract.prefersTheTrueModel();
    assertThatThrownBy(contract::aModelThatBlowsUpDoesNotWin)
        .hasMessageContaining("forecasts of NaN");
  }

  @Test
  void aSourceThatReportsAnotherModelsErrorsFails() {
    CandidateSource flattering =
        search -> {
          Recipe linear = new Recipe("", rows -> LinearModel.fit(rows.trajectories(), 1, true, 0));
          Candidate good = search.validation().attempt(linear).orElseThrow();
          search.enter(new Candidate(linear, search.baseline().candidate().fits(), good.errors()));
        };
    CandidateSourceContract contract =
        new CandidateSourceContract() {
          @Override
          protected CandidateSource source() {
            return flattering;
          }
        };
    assertThatThrownBy(contract::itsErrorsAreThoseOfItsModelsOnTheSearchsFolds)
        .isInstanceOf(AssertionError.class);
  }
}
