package org.rafda.engine.internal.data.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;

/**
 * The user's overrides for reading a data file, as typed. The reader decides whatever is absent.
 */
public record ReadOptions(Map<ReadOption, String> values) {
  /** Leaves every decision to the reader. */
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  /** Checks the options that have a fixed set of choices. */
  public ReadOptions {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
    values.forEach(ReadOption::check);
    String layout = values.get(ReadOption.LAYOUT);
    String axis = values.get(ReadOption.TIME_AXIS);
    if (axis != null && (axis.equals("rows") ? "rows" : "columns").equals(layout)) {
      throw new InvalidInputException(
          "--layout %s and --time-axis %s say opposite things; give one of them."
              .formatted(layout, axis));
    }
  }

  /** Reads options from their {@linkplain ReadOption#key keys}, ignoring any other key. */
  public static ReadOptions ofKeys(Map<String, String> settings) {
    Map<ReadOption, String> values = new EnumMap<>(ReadOption.class);
    for (ReadOption option : ReadOption.values()) {
      values.compute(option, (absent, none) -> settings.get(option.key()));
    }
    return new ReadOptions(values);
  }

  /** These options with one more, or one replaced. */
  public ReadOptions with(ReadOption option, String value) {
    return new ReadOptions(Map.of(option, value)).over(this);
  }

  /** The option's value, if the user gave one. */
  public Optional<String> get(ReadOption option) {
    return Optional.ofNullable(values.get(option));
  }

  /** Whether the user gave the option. */
  public boolean has(ReadOption option) {
    return values.containsKey(option);
  }

  /** Whether the user gave the option this value. */
  public boolean is(ReadOption option, String value) {
    return value.equals(values.get(option));
  }

  /** Whether each line of a table, or row of a matrix, is one variable and not one time. */
  public boolean isTransposed() {
    return is(ReadOption.LAYOUT, "rows") || is(ReadOption.TIME_AXIS, "columns");
  }

  /** Whether the user has said which way time runs. */
  public boolean hasAxis() {
    return has(ReadOption.LAYOUT) || has(ReadOption.TIME_AXIS);
  }

  /** The grid that the user gave, with open edges and one variable at each point. */
  public Optional<Grid> grid() {
    String shape = values.getOrDefault(ReadOption.GRID, "none");
    if (shape.equals("none")) {
      return Optional.empty();
    }
    if (!shape.matches("[1-9]\\d{0,7}( *[xX×,] *[1-9]\\d{0,7})?")) {
      throw ReadOption.GRID.invalid(
          shape, "the points along one or two axes, as in 64 or 32x48, or none");
    }
    return Optional.of(
        Grid.of(Arrays.stream(shape.split("\\D+", -1)).mapToInt(Integer::parseInt).toArray()));
  }

  /** Whether the user says that an axis of the grid is periodic. */
  public boolean wraps() {
    return has(ReadOption.WRAP) && !is(ReadOption.WRAP, "false");
  }

  /** A grid that is periodic where the user says, or else where it goes round the globe. */
  public Grid wrapped(Grid grid, List<Coordinates> coordinates) {
    if (grid.axes() == 1 && is(ReadOption.WRAP, "y")) {
      throw ReadOption.WRAP.invalid("y", "true, false or x on a grid of one axis");
    }
    boolean[] periodic = new boolean[grid.axes()];
    for (int axis = 0; axis < periodic.length; axis++) {
      periodic[axis] =
          has(ReadOption.WRAP)
              ? is(ReadOption.WRAP, "true")
                  || is(ReadOption.WRAP, axis == periodic.length - 1 ? "x" : "y")
              : coordinates.get(axis).circleTheGlobe();
    }
    return grid.withWrapping(periodic);
  }

  /** These options, and those of another set that they leave open. */
  public ReadOptions over(ReadOptions others) {
    Map<ReadOption, String> merged = new TreeMap<>(others.values);
    merged.putAll(values);
    return new ReadOptions(merged);
  }

  /** The number of the line that the user gave as the header, or 0. */
  public int headerLine() {
    return is(ReadOption.HEADER, "none") ? 0 : count(ReadOption.HEADER);
  }

  /** The items between the option's commas, where {@code \,} is a comma within an item. */
  public List<String> list(ReadOption option) {
    return Stream.of(values.getOrDefault(option, "").split("(?<!\\\\),", -1))
        .filter(item -> !item.isBlank())
        .map(item -> item.strip().replace("\\,", ","))
        .toList();
  }

  /** These options with a list, written so that {@link #list} gives it back. */
  public ReadOptions withList(ReadOption option, List<String> items) {
    return with(
        option, String.join(",", items.stream().map(item -> item.replace(",", "\\,")).toList()));
  }

  /** The option as a whole number that is not negative, or else 0. */
  public int count(ReadOption option) {
    String value = values.getOrDefault(option, "0");
    if (!value.matches("[0-9]{1,9}")) {
      throw option.invalid(value, "a whole number");
    }
    return Integer.parseInt(value);
  }

  /** The option as a positive number, if the user gave it. */
  public OptionalDouble positive(ReadOption option) {
    String value = values.get(option);
    if (value == null) {
      return OptionalDouble.empty();
    }
    double number = DecimalMark.POINT.parse(value);
    if (!(number > 0 && Double.isFinite(number))) {
      throw option.invalid(value, "a positive number");
    }
    return OptionalDouble.of(number);
  }
}
