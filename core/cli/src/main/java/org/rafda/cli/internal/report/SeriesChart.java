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
   * Draws the rows from {@code from} up to but not including {@code to}, numbered from 1.
   *
   * @param over the lines to draw over each column
   */
  static LineChart of(String title, Series data, int from, int to, IntFunction<List<Line>> over) {
    int shown = Math.min(MOST_PANELS, data.variables());
    List<Panel> panels = new ArrayList<>();
    for (int v = 0; v < shown; v++) {
      List<Line> lines = new ArrayList<>();
      lines.add(
          Line.of(
              "data",
              Line.through(rowNumbers(from, to), data.slice(from, to).column(v)),
              Line.Mark.LINE,
              Line.REFERENCE));
      lines.addAll(over.apply(v));
      panels.add(new Panel(Scale.linear(data.columns().get(v)), lines));
    }
    String columns =
        shown < data.variables()
            ? "the first " + shown + " of " + data.variables() + " columns"
            : "";
    return new LineChart(Titles.of(title, columns), "", Scale.linear("row"), panels);
  }

  static double[] rowNumbers(int from, int to) {
    return IntStream.rangeClosed(from + 1, to).asDoubleStream().toArray();
  }
}
