package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.LineChart.Panel;
import org.rafda.cli.internal.report.figure.Scale;

/** Some rows of a series, with a panel for each of its first few columns. */
final class SeriesChart {
  private static final int MOST_PANELS = 6;

  private SeriesChart() {}

  /**
   * Draws the rows from {@code from} up to but not including {@code to}, numbered from 1, or at
   * their times if they are uneven.
   *
   * @param over the lines to draw over each column
   */
  static LineChart of(
      String title, Series data, int from, int to, Line.Mark mark, IntFunction<List<Line>> over) {
    int shown = Math.min(MOST_PANELS, data.variables());
    List<Panel> panels = new ArrayList<>();
    for (int v = 0; v < shown; v++) {
      List<Line> lines = new ArrayList<>();
      lines.add(
          Line.of(
              "data",
              Line.through(places(data, from, to), data.slice(from, to).column(v)),
              mark,
              Line.REFERENCE));
      lines.addAll(over.apply(v));
      panels.add(new Panel(Scale.linear(data.columns().get(v)), lines));
    }
    String columns =
        shown < data.variables()
            ? "the first " + shown + " of " + data.variables() + " columns"
            : "";
    return new LineChart(
        Titles.of(title, columns), "", Scale.linear(data.isEven() ? "row" : "time"), panels);
  }

  static double[] places(Series data, int from, int to) {
    return IntStream.range(from, to).mapToDouble(row -> place(data, row)).toArray();
  }

  /** Returns where a row lies on the horizontal axis. */
  static double place(Series data, int row) {
    return data.isEven() ? row + 1 : data.time(row);
  }
}
