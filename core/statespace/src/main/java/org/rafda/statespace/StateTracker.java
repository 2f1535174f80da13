package org.rafda.statespace;

import org.rafda.api.Series;
import org.rafda.api.statespace.Dynamics;

/**
 * Runs the extended Kalman filter along measured rows, linearised about its own mean, and starts it
 * again from a guess wherever it has lost the state. The starts of forecasts and the estimates of
 * whole records all come from it.
 */
public final class StateTracker {
  /** The rows over which squared innovations are averaged, and that a start has to settle. */
  private static final int RECENT = 16;

  /** The mean squared innovation, over its expectation, that shows a lost state. */
  private static final double LOST = 4;

  /**
   * A filter that is lost within so many rows of a start has met rows noisier than it was told of,
   * which no start mends. It is then twice as slow to start again.
   */
  private static final int SOON = 4 * RECENT;

  /** Where the filter begins. */
  @FunctionalInterface
  public interface Guess {
    /** Starts a filter at the state whose newest row is the given one. */
    void start(ExtendedKalmanFilter filter, int row);
  }

  private final ExtendedKalmanFilter filter;
  private final FilterStep found;
  private final Series rows;
  private final Guess guess;
  private int row;
  private int age;
  private double misfit;
  private double tolerance = 1;

  /** Begins at the row {@code first}. */
  public StateTracker(Dynamics model, Noise noise, Series rows, int first, Guess guess) {
    this.rows = rows;
    this.guess = guess;
    filter = new ExtendedKalmanFilter(model, noise);
    found = filter.newStep();
    startAt(first);
  }

  /** Forgets the state, and takes the guess at a row. */
  public void startAt(int first) {
    guess.start(filter, first);
    row = first;
    age = 0;
    misfit = 0;
  }

  /** Lets the squared innovations be so many times larger before the state counts as lost. */
  public void tolerate(double factor) {
    tolerance = factor;
  }

  /** Assimilates the rows up to the given one, and returns the model's state there. */
  public double[] stateAt(int last) {
    while (row < last) {
      advance();
    }
    return filter.state();
  }

  /** Assimilates the next row, and returns what that step found. */
  public FilterStep advance() {
    filter.advance(rows, ++row, found);
    age++;
    misfit += (found.misfit() - found.values * misfit) / (RECENT * rows.variables());
    if (!Double.isFinite(misfit) || (age > RECENT && misfit > LOST * tolerance)) {
      tolerance *= age > RECENT && age < SOON ? 2 : 1;
      startAt(row);
    }
    return found;
  }

  /** Returns the filter, which stands at the last row reached. */
  public ExtendedKalmanFilter filter() {
    return filter;
  }

  /** Returns the number of rows assimilated since it last started. */
  public int age() {
    return age;
  }
}
