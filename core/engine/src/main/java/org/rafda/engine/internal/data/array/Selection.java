package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** A file's arrays, and those among them that could make up its series. */
record Selection(List<Variable> file, Reading reading) {
  /**
   * Takes a file's arrays. An auxiliary one counts as data if it is asked for.
   *
   * @param wanted the names of the columns that a model needs
   */
  static Selection of(List<Variable> arrays, List<String> wanted, Reading reading) {
    List<String> asked = new ArrayList<>(wanted);
    for (ReadOption option : List.of(ReadOption.VARIABLE, ReadOption.COLUMNS, ReadOption.INPUTS)) {
      asked.addAll(reading.options().list(option));
    }
    List<Variable> file = new ArrayList<>(withTimeAxis(arrays));
    file.replaceAll(v -> v.isAuxiliary() && v.isAmong(asked) ? v.asData() : v);
    return new Selection(file, reading);
  }

  /** A file whose only time is a single value holds one moment, as if along an axis of length 1. */
  private static List<Variable> withTimeAxis(List<Variable> file) {
    Variable time =
        file.stream()
            .filter(Variable::isTime)
            .max(Comparator.comparing(Variable::isDated))
            .orElse(null);
    Predicate<Variable> hasTimeAxis =
        v ->
            v.allAxes().stream()
                .anyMatch(a -> v.isTime() || v.isDated() || NamedAxes.suggestsTime(a));
    if (time == null || file.stream().anyMatch(hasTimeAxis)) {
      return file;
    }
    // Beside fields, a scalar is a setting such as the map's projection.
    boolean scalars = file.stream().allMatch(v -> v.allAxes().isEmpty());
    Predicate<Variable> measured =
        v -> (scalars || v.hasNamedAxes()) && !v.isAuxiliary() && !v.isCoordinate();
    return file.stream()
        .map(v -> v.equals(time) || measured.test(v) ? v.at(time.name()) : v)
        .toList();
  }

  /** What each axis of each chosen array stands for. */
  List<Arrangement> arrange() {
    List<Variable> chosen = chosen();
    for (Variable variable : chosen) {
      if (variable.size() > Integer.MAX_VALUE) {
        throw reading.error(
            "%s is over the limit of %s values. Export fewer, or choose another with --variable.",
            variable.label(), Limits.VALUES);
      }
    }
    List<Variable> named =
        chosen.stream().filter(v -> v.hasNamedAxes() && !v.isCoordinate()).toList();
    if (named.stream().allMatch(Variable::isAuxiliary)) {
      chosen.removeIf(v -> v.isAuxiliary() && v.axes().size() != 1);
      return new UnnamedAxes(chosen, reading.options(), reading).arrange();
    }
    Map<List<String>, List<Variable>> byAxes =
        file.stream()
            .filter(v -> !v.isLabel())
            .collect(Collectors.groupingBy(v -> v.array().axes()));
    return new NamedAxes(byAxes, named, reading).arrange();
  }

  /** The arrays that the user names, or else all that could be series. */
  private List<Variable> chosen() {
    // Along a named axis, one value is a series too: that of a file which holds one time.
    int fewest = file.stream().allMatch(v -> v.hasNamedAxes() || v.size() <= 1) ? 1 : 2;
    List<Variable> series = new ArrayList<>();
    for (Variable variable : file) {
      if (!variable.isLabel() && variable.size() >= (variable.hasNamedAxes() ? fewest : 2)) {
        series.add(variable);
      } else if (!variable.hasNamedAxes() && variable.size() >= 2) {
        reading.warn("dataset '%s' is left out, as it holds no real numbers.", variable.name());
      }
    }
    List<Variable> chosen = new ArrayList<>();
    for (String name : reading.options().list(ReadOption.VARIABLE)) {
      if (!chosen.addAll(series.stream().filter(variable -> variable.answersTo(name)).toList())) {
        String why = warningWith(name.replaceFirst("^/", "") + "'");
        throw reading.error(
            "it has no series %s for --variable. It holds %s.%s",
            Words.quote(name), Variable.labels(file), why);
      }
    }
    if (series.isEmpty()) {
      String rest =
          file.isEmpty()
              ? ". Export the values as a plain matrix or as CSV."
              : ", only " + Variable.labels(file) + ".";
      throw reading.error(
          "it holds no vector or matrix of real numbers%s%s", rest, warningWith(""));
    }
    List<Variable> all = chosen.isEmpty() ? series : chosen;
    if (all.stream().allMatch(v -> v.isAuxiliary() || v.isCoordinate())) {
      all.replaceAll(v -> v.isDated() ? v : v.asData());
    }
    return all;
  }

  /** The first warning that has some text, as a sentence to end an error with; or nothing. */
  private String warningWith(String text) {
    int start = reading.source().length() + 1;
    for (String warning : reading.warnings()) {
      if (warning.indexOf(text, start) >= 0) {
        return " The" + warning.substring(start);
      }
    }
    return "";
  }

  /** The coordinates of some arrays that are the same at every time and in every trial. */
  List<DataArray> places(List<Arrangement> all) {
    Set<String> axes = new HashSet<>();
    all.forEach(each -> axes.addAll(each.variable().array().axes()));
    all.forEach(each -> axes.removeAll(List.of(each.time().name(), each.trial().name())));
    return file.stream()
        .filter(v -> v.tellsPlace() && axes.containsAll(v.array().axes()))
        .map(v -> v.holding(Variable.values(v.array()).toArray()))
        .toList();
  }
}
