package org.rafda.engine.internal.data.array;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** A named array from a file. The only array of a {@code .npy} file has an empty name. */
record Variable(DataArray array) {
  String name() {
    return array.name();
  }

  double size() {
    return array.size();
  }

  List<Axis> allAxes() {
    int[] shape = array.shape();
    Axis[] axes = new Axis[shape.length];
    for (int a = shape.length - 1, stride = 1; a >= 0; stride *= shape[a--]) {
      axes[a] = new Axis(hasNamedAxes() ? array.axes().get(a) : "", shape[a], stride);
    }
    return List.of(axes);
  }

  /** The axes, without those of length 1. */
  List<Axis> axes() {
    return allAxes().stream().filter(axis -> axis.length() != 1).toList();
  }

  Optional<Axis> axis(String name) {
    return allAxes().stream().filter(axis -> axis.name().equals(name)).findFirst();
  }

  boolean hasNamedAxes() {
    return !array.axes().isEmpty();
  }

  /** Whether it holds the coordinates along an axis of other arrays. */
  boolean isCoordinate() {
    return array.axes().equals(List.of(name()));
  }

  /** Whether it is there for the sake of other arrays. */
  boolean isAuxiliary() {
    return array.role() != DataArray.Role.DATA;
  }

  boolean isLabel() {
    return array.role() == DataArray.Role.LABEL;
  }

  boolean isTime() {
    return direction().equals("T");
  }

  boolean isDated() {
    return array.meaning() != DataArray.Meaning.NUMBERS;
  }

  /** Whether it tells where others were measured, and not when or in which trial. */
  boolean tellsPlace() {
    boolean directed = !direction().isEmpty();
    return (hasNamedAxes() ? directed || isCoordinate() || isAuxiliary() : directed && size() == 1)
        && array.role() != DataArray.Role.ANCILLARY
        && !isDated()
        && !direction().matches("[TE]");
  }

  /** Whether any of some names is its own, one of its columns' or a range that starts at one. */
  boolean isAmong(List<String> names) {
    Pattern own = Pattern.compile("(.*/)?" + Pattern.quote(field()) + "\\d*(_\\d+)*(:.*)?");
    return !isLabel() && names.stream().anyMatch(own.asMatchPredicate());
  }

  Variable asData() {
    return new Variable(array.withRole(DataArray.Role.DATA));
  }

  /** The same values, along a further first axis of length 1. */
  Variable at(String axis) {
    int[] shape = IntStream.concat(IntStream.of(1), Arrays.stream(array.shape())).toArray();
    List<String> axes = Stream.concat(Stream.of(axis), array.axes().stream()).toList();
    return new Variable(array.withValues(name(), shape, array::value).withAxes(axes));
  }

  /** The kind of coordinate that its file says it is, such as "T"; or an empty text. */
  String direction() {
    return array.attribute("axis");
  }

  static DoubleStream values(DataArray array) {
    return IntStream.range(0, (int) array.size()).mapToDouble(array::value);
  }

  /** The array with other values, so that it no longer holds the bytes of its file. */
  DataArray holding(double... values) {
    return array
        .withValues(name(), array.shape(), position -> values[position])
        .withAxes(array.axes());
  }

  /**
   * Whether the user means this variable by {@code wanted}: in full, as a field, or by its struct
   * or group.
   */
  boolean answersTo(String wanted) {
    String path = wanted.startsWith("/") ? wanted.substring(1) : wanted;
    return name().equals(path) || name().startsWith(path + separator()) || field().equals(wanted);
  }

  /** The name without those of the structs or groups around it. */
  String field() {
    return name().substring(name().lastIndexOf(separator()) + 1);
  }

  private char separator() {
    return hasNamedAxes() || name().contains("/") ? '/' : '.';
  }

  /** The variable in a message, such as "x (100 x 3)". */
  String label() {
    String shape =
        allAxes().stream()
            .map(axis -> (axis.word() + " " + axis.length()).strip())
            .collect(Collectors.joining(hasNamedAxes() ? ", " : " x "));
    return "%s (%s)"
        .formatted(name().isEmpty() ? "the array" : name(), shape.isEmpty() ? "scalar" : shape);
  }

  static String labels(List<Variable> variables) {
    return Words.names(variables.stream().map(Variable::label).toList());
  }

  /** The error for arrays that cannot be set side by side. */
  static InvalidInputException unclear(List<Variable> variables, Reading reading) {
    boolean named = variables.stream().anyMatch(Variable::hasNamedAxes);
    return reading.error(
        "its arrays do not make one table: %s. Choose those of one series with --variable%s.",
        labels(variables), named ? "" : ", or give --grid if they are fields");
  }
}
