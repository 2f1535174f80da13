package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.LineChart.Panel;
import org.rafda.cli.internal.report.figure.Scale;

/** The rows of a series from {@code from} up to {@code to}, with a panel for each column. */
record SeriesChart(Series data, int from, int to) {
  private static final int MOST_PANELS = 6;

  /**
   * Draws the first few columns.
   *
   * @param names those of the data's columns, and then of any that were not measured
   * @param over the lines to draw over each column
   */
  LineChart figure(String title, List<String> names, Line.Mark mark, IntFunction<List<Line>> over) {
    int shown = Math.min(MOST_PANELS, names.size());
    List<Panel> panels = new ArrayList<>();
    for (int v = 0; v < shown; v++) {
      List<Line> lines = new ArrayList<>(over.apply(v));
      if (v < data.variables()) {
        Curve measured = Line.through(places(), data.slice(from, to).column(v));
        lines.add(0, Line.of("data", measured, mark, Line.REFERENCE));
      }
      panels.add(new Panel(Scale.linear(names.get(v)), lines));
    }
    String columns =
        shown < names.size() ? "the first " + shown + " of " + names.size() + " columns" : "";
    Scale x = Scale.linear(data.isEven() ? "row" : "time");
    return new LineChart(Figure.title(title, columns), "", x, panels);
  }

  double[] places() {
    return IntStream.range(from, to).mapToDouble(row -> place(data, row)).toArray();
  }

  /** Returns where a row lies: at its number from 1, or at its time if the rows are uneven. */
  static double place(Series data, int row) {
    return data.isEven() ? row + 1 : data.time(row);
  }
}
