package org.rafda.cli.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.FieldChart.Colours;
import org.rafda.cli.internal.report.FieldChart.Layer;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.engine.Data;
import org.rafda.engine.Reanalysis;

/** A picture of the estimates of a series' true values, over its measurements. */
public final class AssimilationPlot {
  /** The most rows in which single measurements can still be told apart. */
  private static final int MOST_ROWS = 400;

  private AssimilationPlot() {}

  /** Returns a figure of the last rows of the last trajectory. */
  public static Figure of(Data data, Reanalysis analysis) {
    List<Series> trajectories = data.trajectories();
    Series last = trajectories.get(trajectories.size() - 1);
    StateEstimates estimates = analysis.estimates(trajectories.size() - 1);
    return data.layout()
        .map(layout -> fields(new FieldChart(last, layout), last, estimates))
        .orElseGet(() -> chart(last, estimates));
  }

  private static Figure fields(FieldChart field, Series data, StateEstimates estimates) {
    int rows = data.rows();
    int from = Math.max(0, rows - MOST_ROWS);
    return field.ofRows(
        "Estimates",
        from,
        List.of(
            new Layer("data", Colours.DATA, data.slice(from, rows)::value),
            new Layer("estimate", Colours.DATA, estimates.means().slice(from, rows)::value),
            new Layer("its sd", Colours.SPREAD, estimates.deviations().slice(from, rows)::value)));
  }

  private static LineChart chart(Series data, StateEstimates estimates) {
    int rows = data.rows();
    int from = Math.max(0, rows - MOST_ROWS);
    double[][] measured = new double[estimates.means().variables()][rows];
    for (int v = 0; v < measured.length; v++) {
      for (int n = 0; n < rows; n++) {
        measured[v][n] = v < data.variables() ? data.value(n, v) : Double.NaN;
      }
    }
    Series padded =
        Series.ofColumns(measured)
            .withColumns(estimates.means().columns())
            .withRepeatedTimes(IntStream.range(0, rows).mapToDouble(data::time).toArray());
    return SeriesChart.of(
        from > 0 ? "Estimates of the last " + MOST_ROWS + " rows" : "Estimates",
        padded,
        from,
        rows,
        Line.Mark.DOTS,
        v -> {
          double[] means = estimates.means().slice(from, rows).column(v);
          double[] deviations = estimates.deviations().slice(from, rows).column(v);
          Curve curve =
              Line.through(SeriesChart.places(padded, from, rows), means)
                  .withBand(shifted(means, -2, deviations), shifted(means, 2, deviations));
          return List.of(
              Line.of("estimate, within two standard deviations", curve, Line.Mark.LINE, 0));
        });
  }

  private static double[] shifted(double[] means, double factor, double[] deviations) {
    return IntStream.range(0, means.length)
        .mapToDouble(n -> means[n] + factor * deviations[n])
        .toArray();
  }
}
