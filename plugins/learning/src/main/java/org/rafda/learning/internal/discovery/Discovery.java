package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.learning.internal.discovery.LawSearch.Fit;
import org.rafda.learning.internal.discovery.Linearisation.Estimate;
import org.rafda.numerics.Cholesky;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.TermFeatures;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.WeightDraws;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;

/** The best short equations for a record, and the models that carry them. */
public final class Discovery {
  /** The most columns and inputs that are searched unless the user names a term. */
  private static final int MOST_INPUTS = 8;

  /** The values on which the search begins, and the most on which it ends. */
  private static final int FIRST_VALUES = 2400;

  private static final int MOST_VALUES = 200_000;
  private static final int FEWEST_ROWS = 300;

  /** The kurtosis beyond which errors are not Gaussian. */
  private static final double HEAVY_TAILS = 8;

  /** The errors, as a share of the variance, that no other model would improve on. */
  private static final double ROUNDING = 1e-10;

  /**
   * The share of the variance beyond which white errors prove nothing: a chaotic map's rows look
   * like white noise to every vector field.
   */
  private static final double MOST_NOISE = 0.1;

  private static final int DRAWS = 48;

  /** The forecasts by which a law is compared with another model, and their length by default. */
  private static final int ORIGINS = 200;

  private static final int LEAD = 10;

  private final LawSearch search;
  private final Training training;
  private final Rating rating;
  private final Linearisation best;
  private final Law law;

  /** Whether the law needs no model error, and leaves white Gaussian noise. */
  private final boolean white;

  /** The Cholesky factor of the precision of the coefficients, and then of the constants. */
  private final double[][] factor;

  private Discovery(LawSearch search) {
    this.search = search;
    training = search.training;
    rating = new Rating(search, training.problem());
    Fit leader = search.ranked().get(0);
    Optional<Fit> strict =
        search
            .fit(leader.estimate().withError(Linearisation.LEAST_ERROR))
            .filter(it -> it.memory() < 2 && it.deviance() < leader.deviance() + LawSearch.REACH);
    best = new Linearisation(search.data, strict.orElse(leader).estimate());
    DoubleStream innovations = Arrays.stream(best.innovations).filter(e -> e != 0);
    double kurtosis = innovations.map(e -> e * e * e * e).average().orElse(0);
    white = strict.isPresent() && kurtosis < HEAVY_TAILS;
    law = search.library.sorted(best.estimate.law());
    factor = Projection.factor(new Projection(best).jacobian(law));
  }

  /**
   * Searches a record whose rows are a whole state. Empty if it is too wide, or no law can be
   * fitted.
   */
  public static Optional<Discovery> of(
      FeatureMap features, Wishes wishes, List<Segment> record, Training training) {
    Problem problem = training.problem();
    int variables = problem.variables();
    if (variables + problem.inputs().size() > MOST_INPUTS && wishes.isEmpty()) {
      return Optional.empty();
    }
    Measurements part =
        new Measurements(record, problem, Math.max(FEWEST_ROWS, FIRST_VALUES / variables));
    InputSummary inputs = InputSummary.of(part.bridged);
    Features drawn = features.draw(inputs, training.random().stream(Training.FEATURES));
    Library library = new Library(features, drawn, wishes, inputs);
    double[] error = loosened(part.roughness, part.variances);
    Estimate first = new Estimate(library.keptAlone(), part.bridged, part.roughness, error, 1);
    LawSearch search = new LawSearch(part, library, first, training);
    // Monomials are cheap to try, and give the curves a good path to start from.
    search.run(1, true);
    search.run(2, false);
    Measurements all = new Measurements(record, problem, MOST_VALUES / variables);
    if (all.rows > part.rows && !search.ranked().isEmpty()) {
      Estimate found = search.ranked().get(0).estimate();
      error = loosened(found.error(), found.noise());
      first = new Estimate(found.law(), all.bridged, found.noise(), error, found.substeps());
      search = new LawSearch(all, library, first, training);
      search.run(1, false);
    }
    return search.ranked().isEmpty() ? Optional.empty() : Optional.of(new Discovery(search));
  }

  private static double[] loosened(double[] error, double[] scale) {
    return MathArrays.ebeAdd(error, MathArrays.scale(1e-3, scale));
  }

  /** Tells whether the law leaves only white Gaussian noise unexplained, or next to nothing. */
  public boolean isExact() {
    return best.share() < (white ? MOST_NOISE : ROUNDING);
  }

  /** Returns the law as a model, and reports that it is the one learned. */
  public Surrogate model(Wiring wiring, List<Segment> record) {
    training
        .findings()
        .note(
            "variational learned a sparse vector field of %s terms, the likeliest of %s"
                .formatted(law.terms().size(), search.ranked().size()));
    if (training.problem().noise().isEmpty()) {
      training.findings().add(noise().table(training.problem()));
    }
    return carried(field(wiring, record), List.of());
  }

  /**
   * Returns a model with these equations beside it, unless they forecast as well as it does, both
   * one step and the horizon ahead. Far ahead alone, a constant would beat any chaotic model.
   *
   * @param states the record as that model sees it, from which both start
   */
  public Optional<Surrogate> beside(FeatureModel other, Wiring wiring, List<Segment> states) {
    int longest = states.stream().mapToInt(it -> it.steps(1)).max().orElseThrow();
    int horizon = Math.min(training.problem().horizon().orElse(LEAD), longest);
    FeatureModel field = field(wiring, states);
    for (int lead : new int[] {horizon, 1}) {
      double own = error(field, states, lead);
      double others = error(other, states, lead);
      if (own > others) {
        String comparison =
            String.format(
                Locale.ROOT,
                "the model does not forecast by these equations. After %s steps from its training rows their error is %.3g standard deviations, and its own is %.3g",
                lead,
                own,
                others);
        return Optional.of(carried(other, List.of(comparison)));
      }
    }
    return Optional.empty();
  }

  private Surrogate carried(FeatureModel model, List<String> comparison) {
    List<String> notes = new ArrayList<>(comparison);
    if (!white && best.share() > ROUNDING / 100) {
      notes.add(
          0,
          "these equations leave more than noise unexplained, so the true law may have other terms, whatever their probabilities");
    }
    notes.addAll(rating.doubts());
    rating.report(training.findings());
    double[] variances =
        MathArrays.scale(search.memory(), Cholesky.inverseDiagonal(factor, factor.length));
    return new LawModel(model, rating.equations(law, variances, notes));
  }

  /** Returns the root mean square error of forecasts of the observations, in their deviations. */
  private static double error(Surrogate model, List<Segment> states, int lead) {
    double squares = 0;
    int count = 0;
    for (Segment segment : states.stream().filter(it -> it.steps(1) >= lead).toList()) {
      int room = segment.rows().length - lead;
      int[] origins = IntStream.iterate(0, n -> n < room, n -> n + 1 + room / ORIGINS).toArray();
      double[][] batch = new double[model.variables()][origins.length];
      Forcing forcing = Forcing.of(origins.length);
      Propagator step = model.propagator(forcing);
      IntStream.range(0, origins.length).forEach(p -> segment.gather(origins[p], batch, p));
      for (int k = 1; k <= lead; k++) {
        for (int p = 0; p < origins.length; p++) {
          forcing.set(p, segment.observed(), origins[p] + k);
        }
        step.advance(batch);
      }
      for (int v = 0; v < batch.length; v++) {
        for (int p = 0; p < origins.length; p++) {
          double seen = segment.observed().value(origins[p] + lead, v);
          if (!Double.isNaN(seen)) {
            squares += Math.pow(seen - batch[v][p], 2) / segment.variances()[v];
            count++;
          }
        }
      }
    }
    return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares / count);
  }

  /** Returns the variances in the learner's units. */
  private Noise noise() {
    double[] noise = best.estimate.noise().clone();
    double[] error = best.estimate.error().clone();
    for (int v = 0; v < noise.length; v++) {
      noise[v] /= Math.pow(training.problem().scale(v), 2);
      error[v] /= Math.pow(training.problem().scale(v), 2);
    }
    return new Noise(Covariance.diagonal(noise), error);
  }

  /**
   * Returns the law in the learner's units. Its draws vary the coefficients, and not the constants.
   */
  private FeatureModel field(Wiring wiring, List<Segment> record) {
    Problem problem = training.problem();
    List<Term> terms = law.terms();
    Map<String, Expression> columns = columns(wiring);
    TermFeatures features =
        new TermFeatures(
            PolynomialFeatures.upTo(0, new double[wiring.inputs()], new double[wiring.inputs()]),
            terms.stream().map(rating::spell).toList(),
            terms.stream().map(term -> term.in(columns)).toList());
    double[][] weights = new double[problem.variables()][features.size()];
    double[][][] draws = new double[weights.length][features.size()][DRAWS];
    RandomGenerator random = training.random().stream("weight draws");
    for (int draw = 0; draw < DRAWS; draw += 2) {
      double[] departure = new double[terms.size()];
      Arrays.setAll(departure, j -> random.nextGaussian() * Math.sqrt(search.memory()));
      Cholesky.solveUpper(factor, departure.length, departure);
      for (int j = 0; j < departure.length; j++) {
        int v = terms.get(j).equation();
        double unit = problem.interval() / problem.scale(v);
        weights[v][j + 1] = unit * terms.get(j).weight();
        draws[v][j + 1][draw] = weights[v][j + 1] + unit * departure[j];
        draws[v][j + 1][draw + 1] = weights[v][j + 1] - unit * departure[j];
      }
    }
    FieldWiring field = VectorFields.of(wiring);
    Noise noise = noise();
    double[] variances = new double[weights.length];
    Arrays.setAll(variances, v -> noise.observation(v, v) + noise.model(v));
    field = VectorFields.resolved(field, features, weights, Sample.of(field, record, 0), variances);
    return new FeatureModel(field, features, weights).withDraws(new WeightDraws(draws, DRAWS));
  }

  /**
   * Returns each column in terms of what the features see. An input is the mean of a step's ends.
   */
  private Map<String, Expression> columns(Wiring wiring) {
    Problem problem = training.problem();
    Sites sites = new Sites(wiring);
    Map<String, Expression> columns = new HashMap<>();
    List<Integer> read =
        IntStream.range(0, wiring.inputs()).mapToObj(input -> sites.column(0, input)).toList();
    for (int input = 0; input < read.size(); input++) {
      int column = read.get(input);
      String name = TermFeatures.nameOf(column);
      Expression sum = columns.getOrDefault(name, Expression.of(problem.offset(column)));
      Expression share = Expression.of(problem.scale(column) / Collections.frequency(read, column));
      columns.put(name, sum.plus(share.times(Expression.of(TermFeatures.nameOf(input)))));
    }
    return columns;
  }
}
