package org.rafda.forecasting.internal.seasons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.forecasting.internal.baselines.Tuning;
import org.rafda.statespace.start.Start;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * A linear model that follows the cycles of a record, or another learner that is given their
 * phases.
 */
public record SeasonalLearner(
    @Setting(
            help =
                "The length of each cycle in rows; if absent, the calendar's periods and the sharp lines of the spectrum",
            min = 2)
        Optional<List<Double>> periods,
    @Setting(
            help =
                "The learner that is given the phases as inputs; if absent, a linear model whose mean and coefficients follow them")
        Optional<Learner> learner)
    implements Recipe.Timed {
  /** For the order, the two pulls and the harmonics, indices into their values. */
  private static final int[][] STARTS = {{0, 0, 0, 2}, {1, 2, 2, 2}, {2, 0, 0, 2}, {2, 2, 2, 2}};

  private static final List<Double> PULLS = List.of(Double.POSITIVE_INFINITY, 300.0, 30.0, 3.0);

  @Override
  public void check(Problem problem, Objections objections) {
    if (!takesInputs()) {
      objections.add("learner", "must be one that takes inputs, as the phases are");
    }
  }

  @Override
  public Surrogate learn(Training training) {
    Validation validation =
        learner.isPresent() ? Validation.once(training) : Validation.rolling(training);
    CycleSearch search = new CycleSearch(validation);
    List<Cycle> cycles =
        periods
            .map(given -> given.stream().map(search::given).distinct().toList())
            .orElseGet(search::find);
    if (cycles.isEmpty()) {
      throw new InvalidInputException(
          "these rows have no calendar period and no sharp line in their spectrum; give learner.periods");
    }
    Candidate chosen =
        learner
            .map(own -> driven(own, cycles, validation))
            .or(() -> linear(cycles, validation))
            .orElseThrow(
                () -> new InvalidInputException("too few whole rows for a seasonal model"));
    String words = Cycle.describe(cycles) + ": " + chosen.description();
    training.findings().note("The model follows " + words + ".");
    return validation.refit(chosen);
  }

  /** Its start is chosen here, since a filter needs the model within. */
  private static Candidate driven(Learner learner, List<Cycle> cycles, Validation plain) {
    Seasons seasons = Seasons.asInputs(cycles, plain.variables());
    Validation own = Validation.once(seasons.apply(plain.training()));
    Candidate raw =
        own.attempt(new Recipe("their phases are its inputs", learner), own.training().workers());
    return seasons.around(Start.choose(own, raw).candidate(), plain);
  }

  /** Returns the mean of the linear models that forecast best, unless none can be fitted. */
  public static Optional<Candidate> linear(List<Cycle> cycles, Validation validation) {
    int width = validation.variables() * (1 + 2 * cycles.size());
    List<Integer> orders = new ArrayList<>(Tuning.windows(validation, width));
    // Where the terms of one row are all that a window may hold, they are too many to couple.
    int pulls = orders.size() > 1 ? PULLS.size() : 1;
    orders.add(0, 0);
    int[] sizes = {
      orders.size(),
      validation.variables() > 1 ? pulls : 1,
      pulls,
      CycleSearch.HARMONICS.size(),
      mayTrend(cycles) ? 2 : 1
    };
    Function<List<Integer>, Recipe> recipes =
        point -> recipe(cycles, orders.get(point.get(0)), point);
    GridSearch grid = new GridSearch(validation, sizes, recipes);
    List<int[]> starts =
        Stream.of(STARTS)
            .flatMap(s -> Stream.of(0, 1).map(trend -> new int[] {s[0], s[1], s[2], s[3], trend}))
            .toList();
    grid.visit(starts, starts.size());
    grid.descend(starts.size() + Tuning.BUDGET);
    return Tuning.meanOfBest(
        grid.ranked(Tuning.FINALISTS).stream().map(recipes).toList(), validation);
  }

  /**
   * What looks like a trend in dated rows may be part of a year, unless they span more than one.
   */
  private static boolean mayTrend(List<Cycle> cycles) {
    return cycles.stream().noneMatch(Cycle::followsDates)
        || cycles.stream().anyMatch(cycle -> cycle.days() == CycleSearch.YEAR);
  }

  private static Recipe recipe(List<Cycle> cycles, int order, List<Integer> point) {
    PeriodicAutoregression anomalies =
        new PeriodicAutoregression(
            order, 2 * cycles.size(), PULLS.get(point.get(1)), PULLS.get(point.get(2)));
    int most = CycleSearch.HARMONICS.get(point.get(3));
    int[] harmonics =
        cycles.stream()
            .mapToInt(cycle -> (int) Math.min(most, cycle.period() / 2 + 0.01))
            .toArray();
    boolean trend = point.get(4) == 1;
    String words =
        "order "
            + order
            + (order > 0 && point.get(1) > 0 ? " on all columns" : "")
            + (order > 0 && point.get(2) > 0 ? ", seasonal coefficients" : "")
            + (trend ? ", a trend" : "")
            + ", harmonics "
            + Arrays.toString(harmonics);
    return new Recipe(
        words,
        rows -> Seasons.fit(cycles, harmonics, trend, rows.trajectories()).learn(anomalies, rows),
        trend);
  }

  @Override
  public boolean relearns() {
    return true;
  }

  @Override
  public Footprint footprint(Problem problem) {
    return learner.map(own -> own.footprint(problem)).orElse(new Footprint(0, ""));
  }

  @Override
  public boolean takesInputs() {
    return learner.map(Learner::takesInputs).orElse(true);
  }
}
