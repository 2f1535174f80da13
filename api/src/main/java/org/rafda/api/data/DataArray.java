package org.rafda.api.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A named array of real numbers in a data file, with NaN for a missing one. It is a view: values
 * are asked for only if the array is used, and by one thread.
 */
public final class DataArray {
  /** What the values stand for. */
  public enum Meaning {
    /** Themselves. */
    NUMBERS,
    /** Seconds since the start of 1970. */
    DATES,
    /** Seconds. */
    DURATIONS
  }

  private final String name;
  private final int[] shape;
  private final IntToDoubleFunction values;
  private final List<String> axes;
  private final Meaning meaning;

  private DataArray(
      String name, int[] shape, IntToDoubleFunction values, List<String> axes, Meaning meaning) {
    this.name = name;
    this.shape = shape;
    this.values = values;
    this.axes = axes;
    this.meaning = meaning;
  }

  /**
   * Returns an array of numbers whose axes have no names.
   *
   * @param name what {@code --variable} calls it; may be empty for a file's only array
   * @param shape the length of each axis
   * @param values gives the value at a position in row-major order, where the last axis runs
   *     fastest
   */
  public static DataArray of(String name, int[] shape, IntToDoubleFunction values) {
    if (Arrays.stream(shape).anyMatch(length -> length < 0)) {
      throw new IllegalArgumentException("the shape " + Arrays.toString(shape) + " is negative");
    }
    return new DataArray(name, shape.clone(), values, List.of(), Meaning.NUMBERS);
  }

  /** As {@link #of}, for values whose first axis runs fastest, as Fortran and MATLAB store them. */
  public static DataArray ofColumnMajor(String name, int[] shape, IntToDoubleFunction values) {
    int[] lengths = shape.clone();
    return of(
        name,
        lengths,
        position -> {
          int stored = 0;
          for (int axis = lengths.length - 1, rest = position; axis >= 0; rest /= lengths[axis--]) {
            stored = stored * lengths[axis] + rest % lengths[axis];
          }
          return values.applyAsDouble(stored);
        });
  }

  /**
   * Returns this array with a name for each axis. As in NetCDF, arrays share the axes that have one
   * name, and a vector that is named after its own axis holds the coordinates along it.
   */
  public DataArray withAxes(List<String> names) {
    if (names.size() != shape.length) {
      throw new IllegalArgumentException(names.size() + " names for " + shape.length + " axes");
    }
    return new DataArray(name, shape, values, List.copyOf(names), meaning);
  }

  /** Returns this array with values that stand for something else. */
  public DataArray withMeaning(Meaning other) {
    return new DataArray(name, shape, values, axes, other);
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns a copy of the length of each axis. */
  public int[] shape() {
    return shape.clone();
  }

  /** Returns the number of values, as a double so that no shape can overflow it. */
  public double size() {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the name of each axis, or none. */
  public List<String> axes() {
    return axes;
  }

  /** Returns what the values stand for. */
  public Meaning meaning() {
    return meaning;
  }

  /** Returns the value at a position in row-major order. */
  public double value(int position) {
    return values.applyAsDouble(position);
  }
}
