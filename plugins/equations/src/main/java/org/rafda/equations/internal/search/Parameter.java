package org.rafda.equations.internal.search;

import org.rafda.api.report.Findings;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Operator;

/**
 * A number to be fitted. A search moves its coordinate: its logarithm, or else the number over its
 * typical size.
 *
 * @param guess NaN if there is none, and then both bounds are finite
 * @param size a typical magnitude, which is positive
 */
public record Parameter(
    String name, double guess, double min, double max, boolean logarithmic, double size) {
  /** The factor either way within which starts are drawn about a guess that has no range. */
  private static final double SCATTER = 10;

  /** Returns one that has a guess and no bounds. */
  public static Parameter free(String name, double guess, double size) {
    return new Parameter(
        name, guess, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, size);
  }

  /** Returns the same with a label after its name. */
  public Parameter labelled(String label) {
    return new Parameter(name + label, guess, min, max, logarithmic, size);
  }

  /** Returns the same with the number at a coordinate as its guess. */
  public Parameter guessedAt(double coordinate) {
    return new Parameter(name, value(coordinate), min, max, logarithmic, size);
  }

  /** Returns the number at a coordinate, which on a bound is that very bound. */
  public double value(double coordinate) {
    if (coordinate <= coordinate(min) || coordinate >= coordinate(max)) {
      return coordinate <= coordinate(min) ? min : max;
    }
    return within(logarithmic ? Math.exp(coordinate) : size * coordinate);
  }

  /** Returns the derivative of the number in its coordinate. */
  public double slope(double coordinate) {
    return logarithmic ? Math.exp(coordinate) : size;
  }

  /** Returns the nearest number within the bounds. */
  private double within(double value) {
    return Math.max(min, Math.min(max, value));
  }

  /** Returns a tree for it, which is reflected in the bounds where it passes them. */
  public Expression reflected() {
    Expression value = Expression.of(name);
    Expression above =
        Double.isFinite(min) ? Operator.MAX.of(value, Expression.of(2 * min).minus(value)) : value;
    return Double.isFinite(max)
        ? Operator.MIN.of(above, Expression.of(2 * max).minus(above))
        : above;
  }

  /** Returns a number reflected in the bounds, and then within them. */
  public double reflected(double value) {
    double above = Math.max(value, 2 * min - value);
    return within(Math.min(above, 2 * max - above));
  }

  /** Returns the guess, or else the middle of the range. */
  public double first() {
    return Double.isNaN(guess) ? value(drawn(0.5)) : guess;
  }

  /** Tells whether both bounds are finite, on its scale. */
  public boolean hasRange() {
    return Double.isFinite(range());
  }

  double range() {
    return coordinate(max) - coordinate(min);
  }

  /** Warns if an estimate lies on a bound, to within a hundredth of its deviation or its size. */
  public void warnIfOnBound(double value, double deviation, Findings findings) {
    double near = Math.min(deviation, Math.abs(value) + (logarithmic ? 0 : size)) / 100;
    if (value - min <= near || max - value <= near) {
      String bound =
          value - min <= near
              ? "lower bound, " + Expression.of(min)
              : "upper bound, " + Expression.of(max);
      findings.warn(
          "%s sits on its %s, so its sd means little: the data would take it further"
              .formatted(name, bound));
    }
  }

  double coordinate(double value) {
    return logarithmic ? Math.log(value) : value / size;
  }

  double clipped(double coordinate) {
    return Math.max(coordinate(min), Math.min(coordinate(max), coordinate));
  }

  /** Returns the change in a coordinate that changes the number by about its own size. */
  double scale(double coordinate) {
    return logarithmic ? 1 : Math.max(1, Math.abs(coordinate));
  }

  /** Returns a quantile of the coordinates from which searches start. */
  double drawn(double share) {
    if (hasRange()) {
      return coordinate(min) + share * range();
    }
    double spread = 2 * share - 1;
    double value = guess == 0 ? spread * size : guess * Math.pow(SCATTER, spread);
    return coordinate(reflected(value));
  }
}
