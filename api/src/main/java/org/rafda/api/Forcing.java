package org.rafda.api;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the next step of each point in a batch is given, beside its state: its length, its time and
 * its inputs. The caller {@linkplain #set sets} it before each step, and a model reads it. One
 * thread uses it.
 */
public final class Forcing {
  private final @Nullable Series[] series;
  private final int[] rows;

  /** For each point of this view, its place in the arrays. */
  private final int[] places;

  /** What a view shows in place of the series' own inputs. */
  private final @Nullable Inputs shown;

  /** The inputs of a batch, with the arguments of {@link Forcing#input}. */
  @FunctionalInterface
  public interface Inputs {
    /** Returns one value. */
    double at(int point, int input, int lag);
  }

  private Forcing(@Nullable Series[] series, int[] rows, int[] places, @Nullable Inputs shown) {
    this.series = series;
    this.rows = rows;
    this.places = places;
    this.shown = shown;
  }

  /** Returns room for a batch. Until set, its steps are one interval long and have no inputs. */
  public static Forcing of(int points) {
    return new Forcing(
        new Series[points], new int[points], IntStream.range(0, points).toArray(), null);
  }

  /** Returns a view of {@code points} points, each of which follows one of these. */
  public Forcing select(int points, IntUnaryOperator source) {
    int[] sources = IntStream.range(0, points).map(source).toArray();
    return new Forcing(
        series,
        rows,
        IntStream.of(sources).map(p -> places[p]).toArray(),
        shown == null ? null : (p, i, lag) -> input(sources[p], i, lag));
  }

  /** Returns a view with the same steps and other inputs, such as those a model makes itself. */
  public Forcing withInputs(Inputs inputs) {
    return new Forcing(series, rows, places, inputs);
  }

  /** Returns a view in which each input is less its centre, and divided by its scale. */
  public Forcing standardised(double[] centres, double[] scales) {
    return withInputs((p, i, lag) -> (input(p, i, lag) - centres[i]) / scales[i]);
  }

  /**
   * Sets a point's step to be the one that leads to a row of a series. Past the last row, the steps
   * are one interval long and the inputs stay as they were.
   */
  public void set(int point, Series trajectory, int row) {
    series[places[point]] = trajectory;
    rows[places[point]] = row;
  }

  /** Returns the number of points. */
  public int points() {
    return places.length;
  }

  /** Returns the length of a point's step, in intervals. */
  public double length(int point) {
    Series known = series[places[point]];
    int row = rows[places[point]];
    return known == null || known.isEven() || row >= known.rows()
        ? 1
        : known.step(row) / known.interval();
  }

  /** Returns the time at the end of a point's step. */
  public double time(int point) {
    Series known = seriesOf(point);
    int row = rows[places[point]];
    int last = Math.min(row, known.rows() - 1);
    return known.time(last) + (row - last) * known.interval();
  }

  /** Returns an input on the row that a point's step leads to, or {@code lag} rows before it. */
  public double input(int point, int input, int lag) {
    return shown == null
        ? seriesOf(point).input(rows[places[point]] - lag, input)
        : shown.at(point, input, lag);
  }

  private Series seriesOf(int point) {
    Series known = series[places[point]];
    if (known == null) {
      throw new InvalidInputException(
          "this model is driven by inputs or by the time, which are not known here");
    }
    return known;
  }
}
