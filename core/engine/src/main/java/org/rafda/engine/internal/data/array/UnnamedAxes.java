package org.rafda.engine.internal.data.array;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.rafda.api.Grid;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** Tells what the axes of arrays are from their lengths alone, as in NumPy's and MATLAB's files. */
record UnnamedAxes(List<Variable> chosen, ReadOptions options, Reading reading) {
  /** An axis that is shorter than this is seldom time. */
  private static final int FEWEST_TIMES = 10;

  List<Arrangement> arrange() {
    List<Arrangement> fields = new ArrayList<>();
    options.grid().ifPresent(grid -> chosen.forEach(v -> field(v, grid).ifPresent(fields::add)));
    if (!fields.isEmpty()) {
      return withVectors(fields, options.has(ReadOption.VARIABLE));
    }
    if (!options.has(ReadOption.VARIABLE)
        && chosen.stream().filter(variable -> variable.axes().size() > 1).count() > 1) {
      throw Variable.unclear(chosen, reading);
    }
    List<Axis> axes = chosen.get(0).axes();
    Optional<Grid> misfit =
        options.grid().filter(grid -> axes.size() > 2 && last(axes).length() % grid.points() != 0);
    if (misfit.isPresent()) {
      throw reading.error("%s does not lie on a grid of %s.", chosen.get(0).label(), misfit.get());
    }
    List<Variable> blocks = chosen.stream().filter(this::holdsTrials).toList();
    if (blocks.size() == 1) {
      return trials(blocks.get(0));
    }
    int rows = rows();
    return chosen.stream().map(variable -> matrix(variable, rows)).toList();
  }

  /** Finds the grid's axes in an array, or in a matrix the one axis that holds all its points. */
  private Optional<Arrangement> field(Variable variable, Grid grid) {
    List<Axis> all = variable.allAxes();
    if (all.size() < 2 || (variable.axes().size() < 2 && chosen.size() > 1)) {
      return Optional.empty();
    }
    for (int k = 0; k < all.size(); k++) {
      int at = options.isTransposed() ? k : all.size() - 1 - k;
      List<Axis> run = all.subList(at, Math.min(all.size(), at + grid.axes()));
      int length = all.get(at).length();
      // Where time is expected, a length may be a multiple of the points by chance.
      int mostFields = k == 0 ? FEWEST_TIMES - 1 : 1;
      boolean flat =
          all.size() == 2 && length % grid.points() == 0 && length / grid.points() <= mostFields;
      Optional<Arrangement> found =
          Axis.areThoseOf(run, grid)
              ? around(variable, at, at + grid.axes())
              : flat ? around(variable, at, at + 1) : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * Reads the other axes as (trial, time, variable, SPACE, variable), of which only time is needed,
   * or else as (SPACE, variable, time).
   */
  private Optional<Arrangement> around(Variable variable, int from, int to) {
    List<Axis> all = variable.allAxes();
    List<Axis> before = new ArrayList<>(all.subList(0, from));
    List<Axis> after = new ArrayList<>(all.subList(to, all.size()));
    if (options.hasAxis() && (options.isTransposed() ? after : before).isEmpty()) {
      return Optional.empty();
    }
    List<Axis> outer = before.isEmpty() || options.isTransposed() ? after : before;
    List<Axis> variables = new ArrayList<>();
    if (outer.equals(before)
        && after.isEmpty()
        && before.size() > 1
        && last(before).length() < FEWEST_TIMES) {
      variables.add(before.remove(before.size() - 1));
    }
    Axis time = outer.isEmpty() ? Axis.NONE : outer.remove(outer.size() - 1);
    variables.addAll(after);
    before.removeIf(axis -> axis.length() == 1);
    Axis trial = before.isEmpty() ? Axis.NONE : before.get(0);
    return before.size() > 1 || Axis.size(variables) >= FEWEST_TIMES
        ? Optional.empty()
        : Optional.of(new Arrangement(variable, trial, time, all.subList(from, to), variables));
  }

  private static Axis last(List<Axis> axes) {
    return axes.get(axes.size() - 1);
  }

  /** Beside fields or trials, only vectors with a value for each time belong to the series. */
  private List<Arrangement> withVectors(List<Arrangement> fields, boolean strict) {
    int times = fields.stream().mapToInt(field -> field.time().length()).max().orElseThrow();
    List<Arrangement> all = new ArrayList<>();
    for (Variable variable : chosen) {
      Arrangement field = Iterables.find(fields, each -> each.variable().equals(variable), null);
      if (field != null && field.time().length() == times) {
        all.add(field);
      } else if (variable.axes().size() == 1 && variable.size() == times) {
        all.add(Arrangement.ofColumns(variable, Axis.NONE, variable.axes().get(0)));
      } else if (strict) {
        throw Variable.unclear(chosen, reading);
      }
    }
    return all;
  }

  /** A vector gives the number of times; a matrix alone is taken to be longer than it is wide. */
  private int rows() {
    OptionalInt longest =
        chosen.stream().filter(v -> v.axes().size() == 1).mapToInt(v -> (int) v.size()).max();
    if (longest.isPresent()) {
      return longest.getAsInt();
    }
    int down = chosen.get(0).axes().get(0).length();
    int across = chosen.get(0).axes().get(1).length();
    if (options.hasAxis()) {
      return options.isTransposed() ? across : down;
    }
    if (across > down) {
      reading.warn(
          "%s is wider than it is long, so each of its columns is read as one time. If each row is, give --time-axis rows, or the --grid of a field.",
          chosen.get(0).label());
    }
    return Math.max(down, across);
  }

  private Arrangement matrix(Variable variable, int rows) {
    List<Axis> axes = variable.axes();
    if (axes.size() > 2 && chosen.size() == 1) {
      throw reading.error(
          "%s has too many axes. If it is a field, give --grid; if not, reshape it to (time, variable) or (trial, time, variable).",
          variable.label());
    }
    boolean down = axes.get(0).length() == rows && !(axes.size() == 2 && options.isTransposed());
    boolean across =
        axes.size() == 2
            && axes.get(1).length() == rows
            && (options.isTransposed() || !options.hasAxis());
    if (axes.size() > 2 || !(down || across)) {
      throw Variable.unclear(chosen, reading);
    }
    if (axes.size() == 1) {
      return Arrangement.ofColumns(variable, Axis.NONE, axes.get(0));
    }
    reading.decide(
        ReadOption.TIME_AXIS,
        "each " + (down ? "row" : "column") + " of " + variable.label() + " is one time");
    return Arrangement.ofColumns(
        variable, Axis.NONE, axes.get(down ? 0 : 1), axes.get(down ? 1 : 0));
  }

  /**
   * Three axes are (trial, time, variable). With one variable they may be a matrix instead, which a
   * short second axis or the user's word on the axes makes them.
   */
  private boolean holdsTrials(Variable variable) {
    int[] shape = variable.array().shape();
    return variable.axes().size() == 3
        || (shape.length == 3 && shape[0] > 1 && shape[1] >= FEWEST_TIMES && !options.hasAxis());
  }

  /** Vectors, such as the times, hold for each trial. */
  private List<Arrangement> trials(Variable block) {
    List<Axis> axes = block.axes().size() == 3 ? block.axes() : block.allAxes();
    boolean timeLast = options.isTransposed();
    Axis time = axes.get(timeLast ? 2 : 1);
    boolean settled = options.hasAxis() || options.has(ReadOption.GRID);
    if (time.length() < axes.get(2).length() && !options.hasAxis()) {
      throw reading.error(
          "%s has more variables than times if its axes are (trial, time, variable). Confirm that with --time-axis rows, or give --time-axis columns for (trial, variable, time). %s",
          block.label(), asField(axes));
    }
    if (!settled && block.axes().size() == 3) {
      String trials = Words.count(axes.get(0).length(), "trial");
      reading.warn(
          "%s is read as %s of %s times, which --grid none confirms. %s",
          block.label(), trials, time.length(), asField(axes));
    }
    reading.decide(
        ReadOption.TIME_AXIS,
        "the axes are (trial, " + (timeLast ? "variable, time)" : "time, variable)"));
    return withVectors(
        List.of(Arrangement.ofColumns(block, axes.get(0), time, axes.get(timeLast ? 1 : 2))), true);
  }

  private static String asField(List<Axis> axes) {
    int[] lengths = axes.stream().mapToInt(Axis::length).toArray();
    String timeLast = ", or --grid %sx%s for (y, x, time)".formatted(lengths[0], lengths[1]);
    return "If it is a field, give --grid %sx%s for (time, y, x)%s."
        .formatted(lengths[1], lengths[2], lengths[2] > lengths[0] ? timeLast : "");
  }
}
