package org.rafda.forecasting.internal.seasons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Features;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.learning.Examples;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.Sites;
import org.rafda.statespace.wiring.WindowWiring;

/**
 * A linear recursion whose coefficients follow the seasons: for each phase φ, the matrix at a lag
 * is A + B cos φ + C sin φ. Any other inputs act linearly.
 *
 * <p>As in the Minnesota prior (Litterman 1986), a coefficient is pulled to zero, and harder with
 * the square of its lag. Each pull is the number of rows that it is worth, and may be infinite.
 *
 * @param phases the number of the inputs, counted from the last, that are cosines and sines
 * @param coupling the pull on the past of other columns
 * @param modulation the pull on B and C
 */
record PeriodicAutoregression(int order, int phases, double coupling, double modulation)
    implements Learner {
  @Override
  public Surrogate learn(Training training) {
    List<Series> record = training.trajectories();
    int variables = training.problem().variables();
    int given = training.problem().inputs().size() - phases;
    if (order == 0) {
      return LinearModel.constant(Columns.of(record).means());
    }
    if (Double.isInfinite(coupling) && Double.isInfinite(modulation) && given == 0) {
      return LinearModel.fit(record, order, false, 1);
    }
    List<DrivenWiring.Tap> taps = new ArrayList<>();
    for (int i = 0; i < given + phases; i++) {
      for (int lag = 0; lag <= (i < given ? order : 0); lag++) {
        taps.add(new DrivenWiring.Tap(i, lag));
      }
    }
    Wiring wiring = new DrivenWiring(new WindowWiring(variables, order, false), taps);
    List<int[]> terms = terms(wiring);

    Sites sites = new Sites(wiring);
    Columns columns = Columns.of(record.stream().map(Series::withoutInputs).toList());
    int[] read = IntStream.range(0, wiring.inputs()).map(i -> sites.column(0, i)).toArray();
    UnaryOperator<double[]> byInput = all -> IntStream.of(read).mapToDouble(v -> all[v]).toArray();
    int[][] monomials = terms.toArray(int[][]::new);
    Features features =
        new PolynomialFeatures(
            monomials, byInput.apply(columns.means()), byInput.apply(columns.scales()));

    int size = terms.size();
    double[][] products = new double[size + variables][size + variables];
    new Examples(wiring, training, 0)
        .forEachChunk(
            (inputs, targets) -> {
              double[][] values =
                  Arrays.copyOf(FeatureBatch.valuesAt(features, inputs), size + variables);
              System.arraycopy(targets, 0, values, size, variables);
              Dense.addGram(values, products);
            });
    double[][] weights = new double[variables][];
    for (int v = 0; v < variables; v++) {
      double[][] normal = Dense.copy(products);
      for (int j = 1; j < size; j++) {
        normal[j][j] += pull(terms.get(j), v, sites);
      }
      if (!Cholesky.factor(normal, size)) {
        throw new InvalidInputException(
            "too few whole rows for an autoregression of order " + order);
      }
      weights[v] = Arrays.copyOf(products[size + v], size);
      Cholesky.solve(normal, size, weights[v]);
    }
    return new FeatureModel(wiring, features, weights);
  }

  /**
   * Returns the constant, each value of the window or a given input, and the window times the
   * phases.
   */
  private List<int[]> terms(Wiring wiring) {
    List<int[]> terms = new ArrayList<>(List.of(new int[0]));
    int firstPhase = wiring.inputs() - phases;
    IntStream.range(0, firstPhase).forEach(i -> terms.add(new int[] {i}));
    for (int phase = firstPhase; phase < wiring.inputs() && Double.isFinite(modulation); phase++) {
      for (int i = 0; i < wiring.dimension(); i++) {
        terms.add(new int[] {i, phase});
      }
    }
    return terms;
  }

  private double pull(int[] term, int variable, Sites sites) {
    boolean other = term[0] < sites.fromState() && sites.column(0, term[0]) != variable;
    double rows = (other ? coupling : 0) + (term.length > 1 ? modulation : 0);
    return Math.min(Float.MAX_VALUE, 1e-2 + rows * Math.pow(sites.lag(0, term[0]), 2));
  }
}
