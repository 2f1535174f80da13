package org.rafda.engine.internal.data.array;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;

/**
 * Tells what the axes of arrays are from their names and coordinates, as in NetCDF files.
 *
 * @param file all the file's arrays, by their axes
 * @param chosen those among which to find the series
 */
record NamedAxes(Map<List<String>, List<Variable>> file, List<Variable> chosen, Reading reading) {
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
    List<String> shared = others(largest, time);
    boolean agree =
        series.stream().map(v -> others(v, time)).allMatch(a -> a.isEmpty() || a.equals(shared));
    if (reading.has(ReadOption.VARIABLE) ? series.size() < data.size() : !agree) {
      throw Variable.unclear(data, reading);
    }
    Stream<Variable> times =
        along(time)
            .filter(v -> v.isCoordinate() || v.isDated() || v.isTime())
            .sorted(Comparator.comparing(v -> !v.isCoordinate()));
    // Auxiliary series are kept as columns that the user may yet choose.
    Predicate<Axis> timeOrTrial = axis -> axis.name().equals(time) || isTrial(axis);
    Stream<Variable> others =
        chosen.stream()
            .filter(v -> v.axis(time).isPresent())
            .filter(v -> !v.isAuxiliary() || v.axes().stream().allMatch(timeOrTrial));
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
            .distinct()
            .toList();
    List<Axis> longer = axes.stream().filter(axis -> axis.length() > 1).toList();
    List<Axis> turned =
        reading.options().isTransposed() ? Lists.reverse(largest.axes()) : List.of();
    return Stream.of(
            axes.stream().filter(axis -> reading.is(ReadOption.TIME, axis.word())),
            turned.stream(),
            longer.stream().filter(axis -> is(axis, "T")),
            longer.stream().filter(axis -> axis.isCalled(TIME)),
            longer.stream().filter(axis -> along(axis.name()).anyMatch(Variable::isTime)),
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
  static boolean suggestsTime(Axis axis) {
    return axis.isCalled(TIME + "|" + PERIOD);
  }

  /** The vectors along an axis. */
  private Stream<Variable> along(String axis) {
    return file.getOrDefault(List.of(axis), List.of()).stream();
  }

  /** Whether an axis's own coordinates say that it is of a kind. */
  private boolean is(Axis axis, String directions) {
    return along(axis.name()).anyMatch(v -> v.isCoordinate() && v.direction().matches(directions));
  }

  private boolean hasDates(Axis axis) {
    return along(axis.name()).anyMatch(Variable::isDated);
  }

  private boolean isTrial(Axis axis) {
    return reading.has(ReadOption.TRIAL)
        ? reading.is(ReadOption.TRIAL, axis.word())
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
    if (reading.is(ReadOption.GRID, "none") || axes.isEmpty()) {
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
    Grid grid = reading.options().grid().orElse(null);
    if (grid == null) {
      return own;
    }
    List<List<Axis>> choices = new ArrayList<>(List.of(own));
    for (int to = axes.size(); to >= grid.axes(); to--) {
      choices.add(axes.subList(to - grid.axes(), to));
    }
    for (List<Axis> choice : choices) {
      if (Axis.areThoseOf(choice, grid)) {
        return choice;
      }
    }
    if (axes.size() == 1 && Axis.size(axes) % grid.points() == 0) {
      return axes;
    }
    throw reading.error("%s does not lie on a grid of %s.", variable.label(), grid);
  }
}
