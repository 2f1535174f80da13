package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.engine.internal.words.Words;

/**
 * The rows that a forecast is for: their times and inputs, and never their values.
 *
 * @param step the time between them
 */
record Future(FittedModel model, int steps, double step) {
  private static final int MOST_INTERVALS = 10_000;

  /** Returns rows a given time apart, or else an interval, if the model can step by that. */
  static Future of(FittedModel model, int steps, OptionalDouble every) {
    double interval = model.recipe().interval();
    double step = every.orElse(interval);
    boolean continuous = model.surrogate().isContinuous();
    if (!(step > 0 && step <= MOST_INTERVALS * interval)) {
      throw Words.refusal(
          "the time between forecast rows must be above 0, and at most %s times the model's interval of %s, not %s",
          MOST_INTERVALS, Words.number(interval), step);
    } else if (!continuous && !Measurements.isSameInterval(step, interval)) {
      throw Words.refusal(
          "this model is a map, which steps only by %s. For other steps fit a vector field: --set learner=variational --set learner.target=field",
          Words.number(interval));
    }
    return new Future(model, steps, continuous ? step : interval);
  }

  /**
   * Returns the last of the rows seen, and one for each step after it.
   *
   * @param trajectory as the surrogate sees it
   * @throws InvalidInputException if it lacks an input, unless that is a parameter and has a value
   */
  Series after(Series trajectory, int seen) {
    List<String> inputs = trajectory.inputs();
    boolean onGrid = trajectory.isEven() && step == trajectory.interval();
    // A model reaches back, past the first row of a slice, for the inputs of its window.
    int before = onGrid && !inputs.isEmpty() ? Math.min(seen - 1, model.surrogate().window()) : 0;
    double[][] columns = new double[1 + inputs.size()][before + 1 + steps];
    Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    if (!inputs.isEmpty()) {
      Series given = held(trajectory.select(0), seen - 1 - before, seen);
      Series stepped = (onGrid ? given : given.withUsualStep(step).resampled(0)).withoutInputs();
      for (int i = 0; i < inputs.size(); i++) {
        double[] values = columns[1 + i];
        System.arraycopy(
            stepped.column(1 + i), 0, values, 0, Math.min(stepped.rows(), values.length));
        long missing = Arrays.stream(values).skip(before + 1L).filter(Double::isNaN).count();
        if (missing > 0 && (model.encoding().constant()[i] == 0 || Double.isNaN(values[before]))) {
          throw Words.refusal(
              "the input %s is missing for %s of the %s to forecast. Give it on the rows after the origin, whose other cells may be empty, or ask for fewer steps",
              Words.quote(inputs.get(i)), missing, Words.count(steps, "step"));
        }
      }
    }
    Series rows =
        Series.sharing(columns)
            .withColumns(Stream.concat(Stream.of(""), inputs.stream()).toList())
            .withInputs(inputs)
            .withInterval(step)
            .startingAt(trajectory.time(seen - 1 - before));
    return (step == trajectory.interval() ? rows : rows.withUsualStep(trajectory.interval()))
        .slice(before, rows.rows());
  }

  /** Returns rows up to the forecast's end. A missing input among those seen keeps its value. */
  private Series held(Series trajectory, int from, int seen) {
    int end = seen;
    while (end < trajectory.rows()
        && trajectory.time(end - 1) - trajectory.time(seen - 1) <= steps * step) {
      end++;
    }
    Series rows = trajectory.slice(from, end).withoutInputs();
    Series past = trajectory.slice(0, seen);
    double[][] values = new double[rows.variables()][];
    Arrays.setAll(values, rows::column);
    for (int i = 0; i < past.inputs().size(); i++) {
      for (int row = from; row < seen; row++) {
        values[1 + i][row - from] = past.input(row, i);
      }
    }
    return rows.withValues(values).withInputs(trajectory.inputs());
  }
}
