package org.rafda.forecasting.internal.seasons;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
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
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Wrapper;

/**
 * A model that was learned under {@link Seasons}, and carries their clock on by itself. A state is
 * the model's, with the seasonal mean added to its newest row, and then the clock.
 *
 * @param inputs the number of the record's own, which come before the phases
 */
public record SeasonalModel(Seasons seasons, Surrogate model, int inputs) implements Wrapper {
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

  @Override
  public int history() {
    return Math.max(HISTORY, model.history());
  }

  @Override
  public int dimension() {
    return model.dimension() + seasons.cycles().size() + variables();
  }

  @Override
  public boolean isDriven() {
    return inputs > 0 || seasons.cycles().stream().anyMatch(Cycle::followsDates);
  }

  @Override
  public double[] start(double[] rows) {
    double[][] table = new double[window()][];
    Arrays.setAll(table, n -> Arrays.copyOfRange(rows, n * variables(), (n + 1) * variables()));
    return startAfter(Series.of(table));
  }

  @Override
  public double[] startAfter(Series past) {
    double[] clock = seasons.clock(ForecastStart.after(past, history()).measured());
    Series anomalies = seasons.apply(ForecastStart.after(past, model.history()).measured(), clock);
    double[] own = ForecastStart.after(anomalies, model.history()).state(model);
    double[][] state =
        DoubleStream.concat(Arrays.stream(own), Arrays.stream(clock))
            .mapToObj(x -> new double[] {x})
            .toArray(double[][]::new);
    addMeans(1, state);
    return Dense.transpose(state)[0];
  }

  @Override
  public Propagator step(Forcing forcing, Function<Forcing, Propagator> stepping) {
    int own = model.dimension();
    double[][] clocks = new double[dimension() - own][];
    IntToDoubleFunction length = isContinuous() ? forcing::length : p -> 1;
    Propagator step =
        stepping.apply(
            forcing.withInputs(
                (p, i, lag) -> {
                  if (i < inputs) {
                    return forcing.input(p, i, lag);
                  }
                  int cycle = (i - inputs) / 2;
                  double phase =
                      clocks[cycle][p] - seasons.speed(cycle) * lag * length.applyAsDouble(p);
                  return (i - inputs) % 2 == 0 ? FastMath.cos(phase) : FastMath.sin(phase);
                }));
    return states -> {
      addMeans(-1, states);
      for (int j = 0; j < clocks.length; j++) {
        clocks[j] = states[own + j];
        for (int p = 0; p < forcing.points(); p++) {
          clocks[j][p] += seasons.speed(j) * length.applyAsDouble(p);
        }
      }
      step.advance(Arrays.copyOf(states, own));
      addMeans(1, states);
    };
  }

  private void addMeans(double sign, double[][] states) {
    double[][] means = seasons.means(Arrays.copyOfRange(states, model.dimension(), dimension()));
    for (int v = 0; v < means.length; v++) {
      Vectors.addScaled(sign, means[v], states[position(v)]);
    }
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    addMeans(-1, states);
    model.refreshBookkeeping(Arrays.copyOf(states, model.dimension()));
    addMeans(1, states);
  }

  /** Those of anomalies would pass for the columns' own, so there are none under a mean. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return seasons.trend() || seasons.weights()[0].length > 1
        ? Optional.empty()
        : model.equations(problem.withInputs(seasons.inputsAfter(problem.inputs())));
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
