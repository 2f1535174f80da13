package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * A file's arrays, and those among them that could make up its series.
 *
 * @param file all of them
 */
record Selection(List<Variable> file, ReadOptions options, Notes notes) {
  /**
   * Takes a file's arrays. An auxiliary one counts as data if it is asked for.
   *
   * @param wanted the names of the columns that a model needs
   */
  static Selection of(
      List<DataArray> arrays, List<String> wanted, ReadOptions options, Notes notes) {
    List<String> asked = new ArrayList<>(wanted);
    Stream.of(ReadOption.VARIABLE, ReadOption.COLUMNS, ReadOption.INPUTS)
        .map(options::list)
        .forEach(asked::addAll);
    List<Variable> file =
        new ArrayList<>(withTimeAxis(arrays.stream().map(Variable::new).toList()));
    file.replaceAll(v -> v.isAuxiliary() && v.isAmong(asked) ? v.asData() : v);
    return new Selection(file, options, notes);
  }

  /** A file whose only time is a single value holds one moment, as if along an axis of length 1. */
  private static List<Variable> withTimeAxis(List<Variable> file) {
    List<Variable> times = file.stream().filter(v -> v.isTime() || v.isDated()).toList();
    Variable time =
        times.stream()
            .filter(Variable::isTime)
            .min(Comparator.comparing(v -> !v.isDated()))
            .orElse(null);
    boolean hasAxis =
        file.stream().flatMap(v -> v.allAxes().stream()).anyMatch(NamedAxes::suggestsTime);
    if (time == null || hasAxis || times.stream().anyMatch(v -> !v.allAxes().isEmpty())) {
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
        throw notes.error(
            "%s is over the limit of %s values. Export fewer, or choose another with --variable."
                .formatted(variable.label(), Limits.VALUES));
      }
    }
    List<Variable> named =
        chosen.stream().filter(v -> v.hasNamedAxes() && !v.isCoordinate()).toList();
    if (named.stream().allMatch(Variable::isAuxiliary)) {
      chosen.removeIf(v -> v.isAuxiliary() && v.axes().size() != 1);
      return new UnnamedAxes(chosen, options, notes).arrange();
    }
    Map<List<String>, List<Variable>> byAxes =
        file.stream()
            .filter(v -> !v.isLabel())
            .collect(Collectors.groupingBy(v -> v.array().axes()));
    return new NamedAxes(byAxes, named, options, notes).arrange();
  }

  /** The arrays that the user names, or else all that could be series. */
  private List<Variable> chosen() {
    // Along a named axis, one value is a series too: that of a file which holds one time.
    int fewest = file.stream().allMatch(v -> v.hasNamedAxes() || v.size() <= 1) ? 1 : 2;
    List<Variable> series = new ArrayList<>(file);
    series.removeIf(v -> v.size() < (v.hasNamedAxes() ? fewest : 2));
    series.stream()
        .filter(v -> v.isLabel() && !v.hasNamedAxes())
        .forEach(
            v ->
                notes.warn("dataset '" + v.name() + "' is left out, as it holds no real numbers."));
    series.removeIf(Variable::isLabel);
    List<Variable> chosen = new ArrayList<>();
    for (String name : options.list(ReadOption.VARIABLE)) {
      if (!chosen.addAll(series.stream().filter(variable -> variable.answersTo(name)).toList())) {
        String why = notes.warningWith(name.replaceFirst("^/", "") + "'");
        throw notes.error(
            "it has no series %s for --variable. It holds %s.%s"
                .formatted(Words.quote(name), Variable.labels(file), why));
      }
    }
    if (series.isEmpty()) {
      String rest =
          file.isEmpty()
              ? ". Export the values as a plain matrix or as CSV."
              : ", only " + Variable.labels(file) + ".";
      throw notes.error(
          "it holds no vector or matrix of real numbers" + rest + notes.warningWith(""));
    }
    List<Variable> all = chosen.isEmpty() ? series : chosen;
    if (all.stream().allMatch(v -> v.isAuxiliary() || v.isCoordinate())) {
      all.replaceAll(v -> v.isDated() ? v : v.asData());
    }
    return all;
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
