package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/** Chooses among a file's arrays and sets them side by side, with time down the rows. */
final class ArrayTable {
  private final ReadOptions options;
  private final Notes notes;
  private final List<Column> columns = new ArrayList<>();

  ArrayTable(ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
  }

  DataTable of(List<Variable> variables) {
    List<Variable> chosen =
        options.has(ReadOption.VARIABLE) ? named(variables) : obvious(variables);
    notes.decide(ReadOption.VARIABLE, labels(chosen));
    if (chosen.size() == 1 && chosen.get(0).axes().length == 3) {
      addTrials(chosen.get(0));
      return DataTable.ofRows(columns);
    }
    int rows = rows(chosen);
    for (Variable variable : chosen) {
      add(variable, rows, chosen);
    }
    return DataTable.ofRows(columns);
  }

  private List<Variable> named(List<Variable> variables) {
    List<Variable> chosen = new ArrayList<>();
    for (String name : options.list(ReadOption.VARIABLE)) {
      List<Variable> matches =
          variables.stream().filter(v -> v.answersTo(name) && isSeries(v)).toList();
      if (matches.isEmpty()) {
        throw notes.error(
            "it has no series "
                + Words.quote(name)
                + " for --variable. It holds "
                + labels(variables)
                + ".");
      }
      chosen.addAll(matches);
    }
    return chosen.isEmpty() ? obvious(variables) : chosen;
  }

  private List<Variable> obvious(List<Variable> variables) {
    List<Variable> series = variables.stream().filter(ArrayTable::isSeries).toList();
    if (series.isEmpty()) {
      throw notes.error(
          "it holds no vector or matrix of real numbers"
              + (variables.isEmpty()
                  ? ". Export the values as a plain matrix or as CSV."
                  : ", only " + labels(variables) + "."));
    }
    if (series.stream().filter(variable -> variable.axes().length > 1).count() > 1) {
      throw unclear(series);
    }
    return series;
  }

  /** A vector gives the number of times; a matrix alone is taken to be longer than it is wide. */
  private int rows(List<Variable> chosen) {
    int longest =
        chosen.stream()
            .filter(v -> v.axes().length == 1)
            .mapToInt(v -> v.axes()[0])
            .max()
            .orElse(0);
    if (longest > 0) {
      return longest;
    }
    int[] axes = chosen.get(0).axes();
    if (options.has(ReadOption.TIME_AXIS)) {
      return axes[options.is(ReadOption.TIME_AXIS, "rows") ? 0 : 1];
    }
    if (axes[1] > axes[0]) {
      notes.warn(
          chosen.get(0).label()
              + " is wider than it is long, so each of its columns is read as one time. If each row is, give --time-axis rows.");
    }
    return Math.max(axes[0], axes[1]);
  }

  private void add(Variable variable, int rows, List<Variable> chosen) {
    int[] axes = variable.axes();
    if (axes.length > 2 && chosen.size() == 1) {
      throw notes.error(
          variable.label()
              + " has too many axes. Reshape it to (time, variable) or (trial, time, variable).");
    }
    boolean down =
        axes[0] == rows && !(axes.length == 2 && options.is(ReadOption.TIME_AXIS, "columns"));
    boolean across =
        axes.length == 2 && axes[1] == rows && !options.is(ReadOption.TIME_AXIS, "rows");
    if (axes.length > 2 || !(down || across)) {
      throw unclear(chosen);
    }
    double[] values = variable.array().values();
    int width = values.length / rows;
    if (width > 1) {
      notes.decide(
          ReadOption.TIME_AXIS,
          "each " + (down ? "row" : "column") + " of " + variable.label() + " is one time");
    }
    Limits.checkTable(rows, (long) columns.size() + width, notes);
    for (int j = 0; j < width; j++) {
      String heading =
          width == 1 ? variable.field() : chosen.size() == 1 ? "" : variable.field() + (j + 1);
      addColumn(
          heading, down ? strided(values, j, width, rows) : strided(values, j * rows, 1, rows));
    }
  }

  /** The trial column comes last, so that the variables keep their numbers. */
  private void addTrials(Variable variable) {
    int[] axes = variable.axes();
    if (axes[1] < axes[2] && !options.is(ReadOption.TIME_AXIS, "rows")) {
      throw notes.error(
          variable.label()
              + " has more variables than times if its axes are (trial, time, variable). Reorder them, or confirm them with --time-axis rows.");
    }
    int rows = axes[0] * axes[1];
    Limits.checkTable(rows, axes[2], notes);
    notes.decide(ReadOption.TIME_AXIS, "the axes are (trial, time, variable)");
    for (int j = 0; j < axes[2]; j++) {
      addColumn("", strided(variable.array().values(), j, axes[2], rows));
    }
    addColumn(
        "trial", IntStream.range(0, rows).map(row -> row / axes[1]).asDoubleStream().toArray());
  }

  private void addColumn(String heading, double[] values) {
    columns.add(Column.of(columns.size() + 1, heading, Column.Kind.NUMBER, values));
  }

  private InvalidInputException unclear(List<Variable> variables) {
    return notes.error(
        "its arrays do not make one table: "
            + labels(variables)
            + ". Choose those of one series with --variable.");
  }

  private static double[] strided(double[] values, int first, int stride, int count) {
    double[] taken = new double[count];
    for (int i = 0; i < count; i++) {
      taken[i] = values[first + i * stride];
    }
    return taken;
  }

  private static boolean isSeries(Variable variable) {
    return variable.array().values().length > 1;
  }

  private static String labels(List<Variable> variables) {
    return Words.names(variables.stream().map(Variable::label).toList());
  }
}
