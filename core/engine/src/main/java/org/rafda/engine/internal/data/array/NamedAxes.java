package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/**
 * Tells what the axes of arrays are from their names and coordinates, as in NetCDF files.
 *
 * @param file all the file's arrays
 * @param chosen those among which to find the series
 */
record NamedAxes(List<Variable> file, List<Variable> chosen, ReadOptions options, Notes notes) {
  private static final String TIME = "t|.*time.*";
  private static final String PERIOD = "(year|yr|month|week|day|date|hour|step|epoch|frame)s?";
  private static final String TRIAL =
      ".*member.*|ens|ensemble|reali[sz]ation|number|trial|run|trajectory|origin";
  private static final String SPACE =
      "n?[xyz]|r?lat|latitude|r?lon|longitude|depth|lev|level|height|altitude";

  private static final String VARIABLE = "component|field|var|variable|species|channel";

  /** Arranges the times, and then the arrays that change with them. */
  List<Arrangement> arrange() {
    List<Variable> data = chosen.stream().filter(v -> !v.isAuxiliary()).toList();
    String time = timeAxis(data);
    List<Variable> series = data.stream().filter(v -> v.axis(time).isPresent()).toList();
    Variable largest = Collections.max(series, Comparator.comparingDouble(Variable::size));
    boolean agree =
        series.stream()
            .allMatch(
                v -> others(v, time).isEmpty() || others(v, time).equals(others(largest, time)));
    if (options.has(ReadOption.VARIABLE) ? series.size() < data.size() : !agree) {
      throw Variable.unclear(data, notes);
    }
    Stream<Variable> times =
        along(time)
            .filter(
                v ->
                    v.isCoordinate() || v.kind() != Column.Kind.NUMBER || v.direction().equals("T"))
            .sorted(Comparator.comparing(v -> !v.isCoordinate()));
    // Auxiliary series are kept as columns that the user may yet choose.
    Stream<Variable> others =
        chosen.stream()
            .filter(
                v ->
                    v.axis(time).isPresent()
                        && (!v.isAuxiliary()
                            || v.axes().stream()
                                .allMatch(axis -> axis.name().equals(time) || isTrial(axis))));
    return Stream.concat(times, others).distinct().map(v -> arrange(v, time)).toList();
  }

  private static List<String> others(Variable variable, String time) {
    return variable.axes().stream().map(Axis::name).filter(name -> !name.equals(time)).toList();
  }

  /** The axis that the user names; else the one that is most surely time; else the first. */
  private String timeAxis(List<Variable> data) {
    Variable largest = Collections.max(data, Comparator.comparingDouble(Variable::size));
    List<Axis> axes =
        data.stream()
            .filter(variable -> variable.size() > 1 || largest.size() == 1)
            .sorted(Comparator.comparingDouble(Variable::size).reversed())
            .flatMap(variable -> variable.allAxes().stream())
            .toList();
    List<Axis> longer = axes.stream().filter(axis -> axis.length() > 1).toList();
    return Stream.of(
            axes.stream().filter(axis -> options.is(ReadOption.TIME, axis.word())),
            largest.axes().stream()
                .skip(Math.max(0, largest.axes().size() - 1))
                .filter(axis -> options.isTransposed()),
            longer.stream().filter(axis -> is(axis, "T")),
            longer.stream().filter(axis -> axis.isCalled(TIME)),
            longer.stream()
                .filter(axis -> along(axis.name()).anyMatch(v -> v.direction().equals("T"))),
            largest.allAxes().stream().filter(axis -> is(axis, "T")),
            longer.stream().filter(axis -> axis.isCalled(PERIOD)),
            longer.stream().filter(this::hasDates),
            axes.stream().filter(axis -> hasDates(axis) || axis.isCalled(TIME)),
            longer.stream().filter(axis -> !isTrial(axis)),
            axes.stream())
        .flatMap(candidates -> candidates)
        .findFirst()
        .orElseThrow()
        .name();
  }

  /** Whether the name of an axis would suit time. */
  static boolean suggestsTime(String name) {
    return new Axis(name, 0, 0).isCalled(TIME + "|" + PERIOD);
  }

  /** The vectors along an axis. */
  private Stream<Variable> along(String axis) {
    return file.stream()
        .filter(
            v ->
                v.array().axes().equals(List.of(axis)) && v.array().role() != DataArray.Role.LABEL);
  }

  /** Whether an axis's own coordinates say that it is of a kind. */
  private boolean is(Axis axis, String directions) {
    return along(axis.name()).anyMatch(v -> v.isCoordinate() && v.direction().matches(directions));
  }

  private boolean hasDates(Axis axis) {
    return along(axis.name()).anyMatch(v -> v.kind() != Column.Kind.NUMBER);
  }

  private boolean isTrial(Axis axis) {
    return options.has(ReadOption.TRIAL)
        ? options.is(ReadOption.TRIAL, axis.word())
        : axis.isCalled(TRIAL) || is(axis, "E");
  }

  private Arrangement arrange(Variable variable, String timeName) {
    Axis time = variable.axis(timeName).orElseThrow();
    List<Axis> rest = new ArrayList<>(variable.axes());
    rest.remove(time);
    Axis trial = rest.stream().filter(this::isTrial).findFirst().orElse(Axis.NONE);
    rest.remove(trial);
    List<Axis> space = space(variable, List.copyOf(rest));
    rest.removeAll(space);
    return new Arrangement(variable, trial, time, space, rest);
  }

  /**
   * The axes that {@code --grid} gives; else two horizontal ones, two named for space, or any two.
   */
  private List<Axis> space(Variable variable, List<Axis> axes) {
    if (options.is(ReadOption.GRID, "none") || axes.isEmpty()) {
      return List.of();
    }
    List<Axis> horizontal = axes.stream().filter(axis -> is(axis, "[XY]")).toList();
    List<Axis> named =
        horizontal.size() == 2
            ? horizontal
            : axes.stream().filter(axis -> axis.isCalled(SPACE)).toList();
    List<Axis> likely =
        named.size() >= 2 || axes.size() == 1
            ? named
            : axes.stream().filter(axis -> !axis.isCalled(VARIABLE)).toList();
    List<Axis> own = likely.subList(Math.max(0, likely.size() - 2), likely.size());
    if (options.grid().isEmpty()) {
      return own;
    }
    Grid grid = options.grid().get();
    List<List<Axis>> readings = new ArrayList<>(List.of(own));
    for (int to = axes.size(); to >= grid.axes(); to--) {
      readings.add(axes.subList(to - grid.axes(), to));
    }
    return readings.stream()
        .filter(reading -> Axis.areThoseOf(reading, grid))
        .findFirst()
        .or(
            () ->
                Optional.of(axes)
                    .filter(flat -> flat.size() == 1 && Axis.size(flat) % grid.points() == 0))
        .orElseThrow(
            () -> notes.error(variable.label() + " does not lie on a grid of " + grid + "."));
  }
}
