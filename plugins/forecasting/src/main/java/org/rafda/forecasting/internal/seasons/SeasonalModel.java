package org.rafda.forecasting.internal.seasons;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.surrogates.Forced;
import org.rafda.statespace.surrogates.ForecastStart;

/**
 * A model that was learned under {@link Seasons}, and carries their phases on by itself.
 *
 * <p>A state is the newest row, the model's state, each cycle's phase, and each column's level. A
 * change that the caller makes to that row is passed on to the model.
 *
 * @param inputs the number of the record's own, which come before the phases
 */
public record SeasonalModel(Seasons seasons, Surrogate model, int inputs) implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT =
      new Format(
          "seasonal",
          in -> {
            Surrogate model = in.part("model", Surrogate.class);
            return new SeasonalModel(
                Seasons.read(in, model.variables()), model, (int) in.number("inputs"));
          });

  /** The rows from which a phase is read. More would show the error in the period. */
  private static final int HISTORY = 2048;

  /** Tells whether a model, or a member of it, carries a trend on. */
  public static boolean hasTrend(Surrogate any) {
    return any instanceof Average mean
        ? mean.members().stream().anyMatch(SeasonalModel::hasTrend)
        : any instanceof SeasonalModel seasonal && seasonal.seasons.trend();
  }

  @Override
  public int variables() {
    return model.variables();
  }

  @Override
  public int window() {
    return model.window();
  }

  @Override
  public int history() {
    return Math.max(HISTORY, model.history());
  }

  private int firstPhase() {
    return variables() + model.dimension();
  }

  private int firstLevel() {
    return firstPhase() + seasons.cycles().size();
  }

  @Override
  public int dimension() {
    return firstLevel() + variables();
  }

  @Override
  public int position(int variable) {
    return variable;
  }

  @Override
  public boolean isContinuous() {
    return model.isContinuous();
  }

  @Override
  public boolean isDriven() {
    return inputs > 0 || seasons.cycles().stream().anyMatch(Cycle::followsDates);
  }

  @Override
  public boolean takesGaps() {
    return true;
  }

  @Override
  public double[] start(double[] rows) {
    double[][] table = new double[window()][];
    Arrays.setAll(table, n -> Arrays.copyOfRange(rows, n * variables(), (n + 1) * variables()));
    return startAfter(Series.of(table));
  }

  @Override
  public double[] startAfter(Series past) {
    double[] phases = seasons.phases(ForecastStart.after(past, history()).measured());
    Series recent = ForecastStart.after(past, model.history()).measured();
    double[] levels = seasons.levels(recent, phases);
    double[] own =
        ForecastStart.after(seasons.apply(recent, phases, levels), model.history()).state(model);
    double[][] state =
        Runs.batch(
            List.of(
                Stream.of(new double[variables()], own, phases, levels)
                    .flatMapToDouble(Arrays::stream)
                    .toArray()));
    restore(state);
    return Dense.transpose(state)[0];
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return around(model::propagator, forcing);
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    return around(shown -> model.sampler(shown, random), forcing);
  }

  private Propagator around(Function<Forcing, Propagator> stepping, Forcing forcing) {
    double[][] phases = new double[seasons.cycles().size()][forcing.points()];
    IntToDoubleFunction length = isContinuous() ? forcing::length : p -> 1;
    Propagator step =
        stepping.apply(
            forcing.withInputs(
                (p, i, lag) ->
                    i < inputs
                        ? forcing.input(p, i, lag)
                        : seasons.input(
                            i - inputs,
                            phases[(i - inputs) / 2][p],
                            lag * length.applyAsDouble(p))));
    return states -> {
      double[][] means = means(states);
      for (int p = 0; p < forcing.points(); p++) {
        for (int v = 0; v < variables(); v++) {
          states[variables() + model.position(v)][p] = states[v][p] - means[v][p];
          states[firstLevel() + v][p] += seasons.weights()[v][0] * length.applyAsDouble(p);
        }
        for (int c = 0; c < phases.length; c++) {
          states[firstPhase() + c][p] += seasons.cycles().get(c).speed() * length.applyAsDouble(p);
          phases[c][p] = states[firstPhase() + c][p];
        }
      }
      step.advance(Arrays.copyOfRange(states, variables(), firstPhase()));
      restore(states);
    };
  }

  /** Returns the seasonal mean of each column in a batch. The level holds the trend so far. */
  private double[][] means(double[][] states) {
    double[][] means =
        Dense.product(
            seasons.weights(),
            seasons.terms(
                new double[states[0].length],
                Arrays.copyOfRange(states, firstPhase(), firstLevel())));
    Matrices.addScaled(1, Arrays.copyOfRange(states, firstLevel(), dimension()), means);
    return means;
  }

  /** Sets the newest row to the model's anomaly and the mean. */
  private void restore(double[][] states) {
    double[][] means = means(states);
    for (int v = 0; v < variables(); v++) {
      Vectors.addScaled(1, states[variables() + model.position(v)], means[v]);
      System.arraycopy(means[v], 0, states[v], 0, means[v].length);
    }
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= firstPhase()
        || (entry >= variables() && model.isBookkeeping(entry - variables()));
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    model.refreshBookkeeping(Arrays.copyOfRange(states, variables(), firstPhase()));
  }

  /** Those of anomalies would pass for the columns' own, so there are none under a mean. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return seasons.hasMean() ? Optional.empty() : model.equations(seasons.apply(problem));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.number("inputs", inputs);
    seasons.write(out);
  }
}
