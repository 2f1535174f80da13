package org.rafda.statespace.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Gaps;

/**
 * Rolling-origin validation within the training rows. Each fold learns from the rows before a cut
 * and forecasts rows after it, so a model is judged as it will be used, trends and all.
 *
 * @param training the run that is being validated
 * @param rows those of its rows that are in use
 * @param scales each column's standard deviation, the unit of its errors
 * @param horizon the number of steps in each forecast
 * @param folds in order of time
 */
public record Validation(
    Training training,
    List<Series> rows,
    List<Double> scales,
    int horizon,
    List<ValidationFold> folds) {
  /** The fewest rows that can be split. */
  public static final int FEWEST_ROWS = 10;

  /** The most rows used, counted back from the end, which bounds the cost of any search. */
  private static final int MOST_ROWS = 16_000;

  private static final int MOST_ORIGINS = 400;
  private static final int FEWEST_ORIGINS = 32;

  /** More forecasts of the same row than this tell little more. */
  private static final int OVERLAP = 6;

  /** The most origins that one thread forecasts together. */
  private static final int BATCH = 48;

  private static final int MOST_STEPS = 12_000;
  private static final int MOST_VALUES = 400_000;

  /** The error, in standard deviations, charged for a forecast that blows up. */
  private static final double WORST = 1e6;

  private static Validation of(Training training, double heldOut, int cuts) {
    long all = Rows.count(training.trajectories());
    if (all < FEWEST_ROWS) {
      throw new InvalidInputException(
          "too few rows: " + all + " cannot be split to test a model; it takes " + FEWEST_ROWS);
    }
    List<Series> rows = Rows.last(training.trajectories(), MOST_ROWS);
    List<Double> scales = Arrays.stream(Columns.of(rows).scales()).boxed().toList();
    int size = (int) Rows.count(rows);
    int longest = rows.stream().mapToInt(Series::rows).max().orElseThrow();
    int wanted = training.problem().horizon().orElse(Math.min(20, longest / 10));
    int horizon = Math.max(1, Math.min(wanted, Math.min(size / 4, longest / 2)));
    int affordable = Math.min(MOST_STEPS, MOST_VALUES / scales.size()) / horizon;
    int useful = (int) (OVERLAP * heldOut * size / horizon);
    int origins = Math.max(FEWEST_ORIGINS, Math.min(MOST_ORIGINS, Math.min(affordable, useful)));
    int first = (int) (size * (1 - heldOut));
    List<ValidationFold> folds = new ArrayList<>();
    for (int k = 0; k < cuts; k++) {
      int cut = first + (size - first) * k / cuts;
      int end = first + (size - first) * (k + 1) / cuts;
      folds.add(ValidationFold.of(rows, cut, end, horizon, origins / cuts));
    }
    folds.removeIf(fold -> !fold.isUsable());
    if (folds.isEmpty()) {
      throw new InvalidInputException(
          "too few values to test a model: it takes consecutive rows with values in every column,"
              + " both early and late in the record");
    }
    return new Validation(training, rows, scales, horizon, List.copyOf(folds));
  }

  /**
   * Holds out the second half of the rows, in two folds, or four if the record is short.
   *
   * @throws InvalidInputException if there are too few rows or values
   */
  public static Validation rolling(Training training) {
    return of(training, 0.5, isShort(training) ? 4 : 2);
  }

  /** Tells whether a record is so short that its models gain much from each further row. */
  public static boolean isShort(Training training) {
    return Rows.count(training.trajectories()) < 2000;
  }

  /** Holds out the last third in one fold, for a learner too costly to run several times. */
  public static Validation once(Training training) {
    return of(training, 1 / 3.0, 1);
  }

  /**
   * Returns the first half of the folds, which know nothing of the rows that the others hold out.
   * If that leaves none, it returns all.
   */
  public Validation earlier() {
    int count = folds.size() / 2;
    List<Series> known = folds.get(count).rows();
    List<ValidationFold> first = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int origins = folds.get(k).origins().size();
      first.add(
          ValidationFold.of(known, folds.get(k).cut(), folds.get(k + 1).cut(), horizon, origins));
    }
    boolean usable = count > 0 && first.stream().allMatch(ValidationFold::isUsable);
    return usable ? new Validation(training, known, scales, horizon, List.copyOf(first)) : this;
  }

  /**
   * Tries a recipe whose models for the first folds are at hand, as from the {@link #earlier} ones.
   *
   * @throws InvalidInputException if its learner cannot use a fold's rows
   * @throws DivergenceException if its learner diverges
   */
  public Candidate extend(Recipe recipe, List<Surrogate> first, Workers workers) {
    List<Surrogate> fits = new ArrayList<>(first);
    Training run = training.quiet().withWorkers(workers);
    for (ValidationFold fold : folds.subList(fits.size(), folds.size())) {
      fits.add(recipe.learner().learn(run.withTrajectories(fold.rows())));
    }
    return score(recipe, fits);
  }

  /** Returns the last fold alone. */
  public Validation last() {
    return new Validation(training, rows, scales, horizon, List.of(folds.get(folds.size() - 1)));
  }

  /** Returns the number of columns. */
  public int variables() {
    return scales.size();
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return training.problem().inputs().size();
  }

  /** Returns one of the scales. */
  public double scale(int variable) {
    return scales.get(variable);
  }

  /** Returns the noise variances that the user gave, or else an estimate, and never zero. */
  public double[] noise() {
    double[] variances =
        training
            .problem()
            .noise()
            .map(given -> IntStream.range(0, given.size()).mapToDouble(given::variance).toArray())
            .orElseGet(() -> NoiseLevel.estimate(rows));
    Arrays.setAll(variances, v -> Math.max(variances[v], NoiseLevel.FLOOR * scale(v) * scale(v)));
    return variances;
  }

  /**
   * Returns the same, but an estimate is no more than a model's error one step ahead, which holds
   * the noise. That of coarse rows is else far too high.
   */
  public double[] noise(Errors errors) {
    double[] variances = noise();
    for (int v = 0; v < variances.length && training.problem().noise().isEmpty(); v++) {
      double bound = Math.max(errors.firstStep(v), NoiseLevel.FLOOR) * scale(v) * scale(v);
      variances[v] = bound < variances[v] ? bound : variances[v];
    }
    return variances;
  }

  /** Returns the number of forecasts that a model is scored on. */
  public int origins() {
    return folds.stream().mapToInt(fold -> fold.origins().size()).sum();
  }

  /** Returns how many forecasts fit into the held-out rows without overlapping. */
  public int independentForecasts() {
    return (int) Math.min(origins(), Math.max(1, (Rows.count(rows) - fewestRows()) / horizon));
  }

  /** Tells whether a candidate beats another by two standard errors (Diebold and Mariano 1995). */
  public boolean isClearlyBetter(Candidate one, Candidate other) {
    double[] gains =
        IntStream.range(0, origins())
            .mapToDouble(k -> other.errors().scoreFrom(k) - one.errors().scoreFrom(k))
            .filter(Double::isFinite)
            .toArray();
    return StatUtils.mean(gains)
        > 2 * Math.sqrt(StatUtils.variance(gains) / independentForecasts());
  }

  /**
   * Returns how many independent values a candidate's errors in one column amount to. Where it
   * carries a trend on, or a level drifts, how far it misjudges that is one error for a whole fold.
   */
  public double independentErrors(Candidate candidate) {
    double values =
        Math.min((double) origins() * horizon, (double) Rows.count(rows) - fewestRows());
    boolean steady = !candidate.recipe().extrapolates() && Columns.drifting(rows).isEmpty();
    return Math.min(values / candidate.errors().duration(), steady ? values : folds.size());
  }

  /** Returns the columns that keep to a range: those that neither drift nor are driven. */
  public List<Integer> settledColumns() {
    Set<Integer> drifting = Columns.drifting(rows);
    return IntStream.range(0, variables())
        .filter(v -> inputs() == 0 && !drifting.contains(v))
        .boxed()
        .toList();
  }

  /** Returns the number of rows that the first fold learns from. */
  public int fewestRows() {
    return folds.get(0).cut();
  }

  /** Returns the longest window that an origin has the past for, and the first fold the rows. */
  public int longestWindow() {
    Stream<ForecastStart> origins = folds.stream().flatMap(fold -> fold.origins().stream());
    int past = origins.mapToInt(ForecastStart::rows).max().orElseThrow();
    return Math.max(1, Math.min(past, fewestRows() / 3));
  }

  /** Tells whether any value is missing. */
  public boolean hasGaps() {
    return rows.stream().anyMatch(Gaps::in);
  }

  /** Returns the recipes and, if any value is missing, the same with short gaps bridged. */
  public List<Recipe> withAndWithoutBridges(List<Recipe> recipes) {
    return hasGaps()
        ? Stream.concat(recipes.stream(), recipes.stream().map(Recipe::bridged)).toList()
        : recipes;
  }

  /**
   * Tries a recipe.
   *
   * @throws InvalidInputException if its learner cannot use a fold's rows
   * @throws DivergenceException if its learner diverges
   */
  public Candidate attempt(Recipe recipe, Workers workers) {
    return extend(recipe, List.of(), workers);
  }

  /** Tries a recipe. One that diverges, or has too few rows, gives nothing. */
  public Optional<Candidate> attempt(Recipe recipe) {
    try {
      return Optional.of(attempt(recipe, training.workers()));
    } catch (InvalidInputException | DivergenceException unfit) {
      return Optional.empty();
    }
  }

  /** Works on some items side by side, and returns the results in the same order. */
  public <T, R> List<R> each(List<T> items, Function<T, R> work) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    training.workers().forEach(items.size(), i -> results.set(i, work.apply(items.get(i))));
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /** Tries recipes side by side, and returns the best few that worked, best first. */
  public List<Candidate> best(List<Recipe> recipes, int count) {
    return each(recipes, this::attempt).stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(Candidate::score))
        .limit(count)
        .toList();
  }

  /** Scores the models that a recipe gave, one for each fold. */
  public Candidate score(Recipe recipe, List<Surrogate> fits) {
    List<Supplier<List<float[]>>> batches = new ArrayList<>();
    for (int k = 0; k < folds.size(); k++) {
      Surrogate model = fits.get(k);
      folds.get(k).parts(BATCH).forEach(part -> batches.add(() -> errors(model, part)));
    }
    float[][] errors =
        each(batches, Supplier::get).stream().flatMap(List::stream).toArray(float[][]::new);
    return new Candidate(recipe, fits, new Errors(errors, variables()));
  }

  private List<float[]> errors(Surrogate model, ValidationFold fold) {
    double[][][] forecasts =
        Orbits.of(model, ForecastStart.states(model, fold.origins()), fold.truths(), horizon);
    return IntStream.range(0, forecasts.length)
        .mapToObj(point -> errors(fold.truths().get(point), forecasts[point]))
        .toList();
  }

  private float[] errors(Series truth, double[][] forecast) {
    float[] errors = new float[horizon * variables()];
    Arrays.fill(errors, Float.NaN);
    for (int step = 0; step + 1 < truth.rows(); step++) {
      for (int v = 0; v < variables(); v++) {
        if (!Double.isNaN(truth.value(step + 1, v))) {
          double error = (truth.value(step + 1, v) - forecast[step][v]) / scale(v);
          errors[step * variables() + v] = (float) (Math.abs(error) < WORST ? error : WORST);
        }
      }
    }
    return errors;
  }

  /** Learns a candidate again from all the training rows. */
  public Tuned refit(Candidate chosen) {
    return new Tuned(
        chosen.recipe().learner().learn(training.quiet()), this, chosen, chosen.errors());
  }
}
