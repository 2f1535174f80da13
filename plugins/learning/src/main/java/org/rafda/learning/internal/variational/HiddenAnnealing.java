package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;

/**
 * Variational annealing from a guess at hidden variables: Levenberg-Marquardt on Σ |u − y|²/Γ + Σ
 * |u′ − M(u)|²/q, with q lowered on a fixed schedule. Left to itself, q would stay large enough to
 * excuse any guess.
 *
 * <p>The damping is an observation of each hidden variable at its present value.
 */
final class HiddenAnnealing {
  /** The model errors, in turn, as shares of the noise. */
  private static final double[] SCHEDULE = {1e-1, 3e-2, 1e-2, 1e-3, 1e-4, 1e-5};

  /**
   * Noise counts as no more than this share of the variance, or its model errors would excuse any
   * guess.
   */
  private static final double LOUD = 0.004;

  /** The most attempts at a step, for each of them. */
  private static final int ATTEMPTS = 16;

  /** The least damping, over the precision of a hidden variable's own spread, and the most. */
  private static final double LEAST_DAMPING = 1e-2;

  private static final double MOST_DAMPING = 1e5;

  /** The fall in the cost that is worth another step. */
  private static final double GAIN = 0.5;

  private final WiredModel model;
  private final Objective objective;
  private final Covariance noise;

  private double damping = 1;

  HiddenAnnealing(WiredModel model, Objective objective, Covariance noise) {
    this.model = model;
    this.objective = objective;
    this.noise = noise;
  }

  /**
   * Returns the likeliest of the points that it reaches at each q, from a guess whose own noise is
   * not used. It gives up once that has grown far less likely.
   */
  Optional<SearchPoint> from(SearchPoint start) {
    double[] spreads = start.variances();
    SearchPoint point = start;
    Optional<SearchPoint> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    double share = Math.min(LOUD, point.noise().withObservation(noise).share(spreads));
    for (double level : SCHEDULE) {
      point = descend(point.with(new Noise(noise, MathArrays.scale(level * share, spreads))));
      InnovationSums sums = new InnovationSums(point.noise());
      objective.smooth(point, sums);
      double deviance = sums.deviance();
      if (deviance < least) {
        best = Optional.of(point);
        least = deviance;
      } else if (!(deviance < least + sums.count())) {
        break;
      }
    }
    return best;
  }

  private SearchPoint descend(SearchPoint start) {
    SearchPoint point = start;
    double cost = cost(point);
    damping = Math.min(damping, 1);
    for (int attempt = 0; attempt < ATTEMPTS && damping < MOST_DAMPING; attempt++) {
      Optional<SearchPoint> moved = step(point);
      double gain = cost - moved.map(this::cost).orElse(Double.POSITIVE_INFINITY);
      damping = gain > 0 ? Math.max(LEAST_DAMPING, damping / 3) : 8 * damping;
      if (gain > 0) {
        point = whitened(moved.orElseThrow());
        cost = cost(point);
      }
      if (gain > 0 && gain < GAIN) {
        break;
      }
    }
    return point;
  }

  private Optional<SearchPoint> step(SearchPoint point) {
    double[] variances = point.variances().clone();
    Arrays.setAll(variances, v -> v < noise.size() ? noise.variance(v) : variances[v] / damping);
    Noise damped = point.noise().withObservation(Covariance.diagonal(variances));
    return objective
        .linearise(point.with(damped).map(this::held), 0, part -> {})
        .map(iterate -> objective.smooth(iterate.towardsSolution(1)))
        .map(moved -> point.withWeights(moved.weights()).withRows(moved.rows()));
  }

  /** Returns a segment in which the hidden variables are observed at their present values. */
  private Segment held(Segment segment) {
    return new Segment(segment.completed(), segment.rows(), segment.variances());
  }

  private double cost(SearchPoint point) {
    Surrogate field = model.at(point.weights());
    double cost = 0;
    for (Segment segment : point.record()) {
      double[][] rows = segment.rows();
      Forcing forcing = Forcing.of(rows.length);
      IntStream.range(0, rows.length).forEach(n -> forcing.set(n, segment.observed(), n + 1));
      double[][] next = Dense.transpose(rows);
      field.propagator(forcing).advance(next);
      for (int n = 0; n < rows.length; n++) {
        for (int v = 0; v < next.length; v++) {
          double error = n == 0 ? 0 : rows[n][v] - next[v][n - 1];
          double miss = v < noise.size() ? rows[n][v] - segment.observed().value(n, v) : Double.NaN;
          cost +=
              error * error / (point.noise().model(v) * forcing.length(Math.max(0, n - 1)))
                  + (Double.isNaN(miss) ? 0 : miss * miss / noise.variance(v));
        }
      }
    }
    return cost;
  }

  /**
   * Returns the same model in coordinates whose hidden variables are white again. They would
   * otherwise shrink, or line up with a column, to dodge their model error.
   */
  private SearchPoint whitened(SearchPoint point) {
    Whitening change = Whitening.of(point.record(), noise.size());
    List<Segment> white = change.apply(point.record());
    double[][] rates = model.readOuts(point.weights(), model.sample(point.record()).inputs());
    double[][] inputs = model.sample(white).inputs();
    return point
        .with(white)
        .withWeights(model.basis().closestTo(Dense.product(change.matrix(), rates), inputs));
  }
}
