package org.rafda.statespace.start;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.systems.Separation;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * How a model's forecasts begin.
 *
 * @param filter what assimilates the recent rows; empty to take the last rows as they are
 * @param candidate how the model forecasts the held-out rows when it is started so
 */
public record Start(Optional<StartFilter> filter, Candidate candidate) {
  /** The model errors to try for a field that is too large for a covariance, and its rows. */
  private static final double[] FIELD_NOISES = {1, 0.25, 0.06, 0.015, 0.004};

  private static final int FIELD_LEAD = 20;

  /**
   * The model errors to try in turn, as multiples of the noise, each with the rows that a filter
   * then remembers.
   */
  private static final double[] MODEL_NOISES = {1, 0.03, 1e-3, 1e-5, 1e-8};

  private static final int[] LEADS = {40, 40, 80, 250, 500};

  /** The level at which a model that needed no error in training begins. */
  private static final int EXACT = 3;

  /**
   * The share of its error that more must leave to overrule that evidence. A few held-out
   * forecasts, by weights from fewer rows, would else shorten its memory by chance.
   */
  private static final double CLEAR = 0.5;

  private static final double LYAPUNOV_TIMES = 8;

  /** A filter must leave less than this share of the error to be worth its cost. */
  private static final double WORTHWHILE = 0.97;

  /** Returns a model, started in this way. */
  public Surrogate on(Surrogate model) {
    return filter.map(own -> own.on(model)).orElse(model);
  }

  /** Returns the start with which a candidate does best on the held-out rows. */
  public static Start choose(Validation validation, Candidate raw) {
    Start plain = new Start(Optional.empty(), raw);
    if (!canFilter(raw.fits().get(0))) {
      return plain;
    }
    Trials trials = new Trials(validation, raw.recipe(), raw.fits(), UnaryOperator.identity());
    Start best = trials.descend(validation.noise(raw.errors()), NoiseShape.WHITE, 0);
    return best.candidate.score() < WORTHWHILE * raw.score() ? best : plain;
  }

  /**
   * Returns the best filter for a model of the noise, whose variance is known.
   *
   * @param shown shows a model, once it has its filter, in the columns of the validation
   * @param exact whether it needed no model error in training, so that none is tried first
   */
  public static Candidate ofModel(
      Validation validation,
      Recipe recipe,
      List<Surrogate> fits,
      UnaryOperator<Surrogate> shown,
      Noise noise,
      boolean exact) {
    Trials trials = new Trials(validation, recipe, fits, shown);
    return canFilter(fits.get(0))
        ? trials.descend(noise.observationVariances(), noise.shape(), exact ? EXACT : 1).candidate
        : trials.scored("", shown);
  }

  /** Tells whether a model's state is a single row, or a window small enough to filter. */
  public static boolean canFilter(Surrogate model) {
    return !(model instanceof FilteredStart)
        && model.dimension() == model.window() * model.variables()
        && (model.dimension() <= StartFilter.LARGEST_STATE || model.window() == 1);
  }

  /** The models of the folds, to be scored under one filter after another. */
  private record Trials(
      Validation validation, Recipe recipe, List<Surrogate> fits, UnaryOperator<Surrogate> shown) {
    /** Moves from one model error to its neighbours for as long as typical forecasts improve. */
    Start descend(double[] noise, NoiseShape shape, int first) {
      boolean field = validation.variables() > StartFilter.LARGEST_STATE;
      double[] errors = field ? FIELD_NOISES : MODEL_NOISES;
      int memory = field ? FIELD_LEAD : memory(shown.apply(fits.get(0)));
      IntFunction<Start> attempt =
          k -> under(new StartFilter(Math.min(LEADS[k], memory), noise, shape, errors[k], true));
      Start best = attempt.apply(first);
      for (int level = first, direction = 1; level == first && direction >= -1; direction -= 2) {
        double share = first == EXACT && direction < 0 ? CLEAR : 1;
        for (; level + direction >= 0 && level + direction < LEADS.length; level += direction) {
          Start next = attempt.apply(level + direction);
          if (!(next.candidate.errors().typical() < share * best.candidate.errors().typical())) {
            break;
          }
          best = next;
        }
      }
      return best;
    }

    /** Returns the rows after which chaos has made a filter forget all that came before. */
    private int memory(Surrogate model) {
      if (model.isDriven()) {
        return Integer.MAX_VALUE;
      }
      double[][] start =
          ForecastStart.states(model, validation.folds().get(0).origins().subList(0, 1));
      RandomGenerator random = validation.training().random().stream("twins");
      int steps = 2 * LEADS[LEADS.length - 1];
      double rate =
          Separation.perCall(model.propagator(2), start, model::isBookkeeping, steps, random);
      return rate > 0 ? Math.max(LEADS[0], (int) (LYAPUNOV_TIMES / rate)) : Integer.MAX_VALUE;
    }

    private Start under(StartFilter filter) {
      String words = ", start assimilated from " + filter.lead() + " rows";
      return new Start(Optional.of(filter), scored(words, model -> shown.apply(filter.on(model))));
    }

    Candidate scored(String words, UnaryOperator<Surrogate> change) {
      Recipe.Timed changed = training -> change.apply(recipe.learner().learn(training));
      return validation.score(
          new Recipe(recipe.description() + words, changed), fits.stream().map(change).toList());
    }
  }
}
