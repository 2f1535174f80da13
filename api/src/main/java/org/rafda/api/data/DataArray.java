package org.rafda.api.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** What an array is there for. Only data are learned, unless the user asks for another. */
  public enum Role {
    /** It holds measurements, or the coordinates along the axis that it is named after. */
    DATA,
    /** It tells where or when others were measured, as a station's latitude does. */
    COORDINATE,
    /** It holds a whole number for each name along an axis, the same for that name in any file. */
    LABEL,
    /** It tells how good others are, as a quality flag or a standard error does. */
    ANCILLARY
  }

  private final String name;
  private final int[] shape;
  private final IntToDoubleFunction values;
  private final List<String> axes;
  private final Meaning meaning;
  private final Role role;
  private final Map<String, String> attributes;

  private DataArray(
      String name,
      int[] shape,
      IntToDoubleFunction values,
      List<String> axes,
      Meaning meaning,
      Role role,
      Map<String, String> attributes) {
    this.name = name;
    this.shape = shape;
    this.values = values;
    this.axes = axes;
    this.meaning = meaning;
    this.role = role;
    this.attributes = attributes;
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
    return new DataArray(
        name, shape.clone(), values, List.of(), Meaning.NUMBERS, Role.DATA, Map.of());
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
   * Returns this array with a name for each axis, or for none. As in NetCDF, arrays share the axes
   * that have one name, and a vector that is named after its own axis holds the coordinates along
   * it.
   */
  public DataArray withAxes(List<String> names) {
    if (!names.isEmpty() && names.size() != shape.length) {
      throw new IllegalArgumentException(names.size() + " names for " + shape.length + " axes");
    }
    return new DataArray(name, shape, values, List.copyOf(names), meaning, role, attributes);
  }

  /** Returns this array with values that stand for something else. */
  public DataArray withMeaning(Meaning other) {
    return new DataArray(name, shape, values, axes, other, role, attributes);
  }

  /** Returns this array in another role. */
  public DataArray withRole(Role other) {
    return new DataArray(name, shape, values, axes, meaning, other, attributes);
  }

  /**
   * Returns this array with one of the attributes of the CF conventions, or without it if the text
   * is empty. {@code units} is compared between files. On a vector, {@code axis} tells what its
   * axis is: {@code T} for time, {@code X}, {@code Y} or {@code Z} for space, or {@code E} for
   * trials. Others, such as {@code long_name} and {@code calendar}, are handed on to results.
   */
  public DataArray withAttribute(String key, String text) {
    Map<String, String> changed = new TreeMap<>(attributes);
    changed.compute(key, (unused, old) -> text.isEmpty() ? null : text);
    return new DataArray(
        name, shape, values, axes, meaning, role, Collections.unmodifiableMap(changed));
  }

  /** Returns an array that is described as this one is, but has no names for its axes. */
  public DataArray withValues(String newName, int[] newShape, IntToDoubleFunction newValues) {
    return new DataArray(
        newName, newShape.clone(), newValues, List.of(), meaning, role, attributes);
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

  /** Returns what it is there for. */
  public Role role() {
    return role;
  }

  /** Returns its attributes, in the order of their names. */
  public Map<String, String> attributes() {
    return attributes;
  }

  /** Returns an attribute, or an empty text. */
  public String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** Returns the value at a position in row-major order. */
  public double value(int position) {
    return values.applyAsDouble(position);
  }
}
