package org.rafda.cli.internal.report;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.FieldChart.Colours;
import org.rafda.cli.internal.report.FieldChart.Layer;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.engine.Data;
import org.rafda.engine.Reanalysis;

/** A picture of the estimates of a series' true values, over its measurements. */
public final class AssimilationPlot {
  /** The most rows in which single measurements can still be told apart. */
  private static final int MOST_ROWS = 400;

  private AssimilationPlot() {}

  /** Returns a figure of the last rows of the last trajectory. */
  public static Figure of(Data data, Reanalysis analysis) {
    int trajectory = data.trajectories().size() - 1;
    Series last = data.trajectories().get(trajectory);
    StateEstimates estimates = analysis.estimates(trajectory);
    int from = Math.max(0, last.rows() - MOST_ROWS);
    if (data.layout().isPresent()) {
      Layer measured = new Layer("data", Colours.DATA, last::value);
      Layer means = new Layer("estimate", Colours.DATA, estimates.means()::value);
      Layer spread = new Layer("its sd", Colours.SPREAD, estimates.deviations()::value);
      FieldChart field = new FieldChart(last, data.layout().get());
      return field.ofRows("Estimates", from, measured, means, spread);
    }
    SeriesChart chart = new SeriesChart(last, from, last.rows());
    String title = from > 0 ? "Estimates of the last " + MOST_ROWS + " rows" : "Estimates";
    List<String> names = estimates.means().columns();
    return chart.figure(title, names, Line.Mark.DOTS, v -> List.of(line(chart, estimates, v)));
  }

  private static Line line(SeriesChart chart, StateEstimates estimates, int column) {
    double[] means = estimates.means().slice(chart.from(), chart.to()).column(column);
    double[] deviations = estimates.deviations().slice(chart.from(), chart.to()).column(column);
    double[] low = new double[means.length];
    double[] high = new double[means.length];
    Arrays.setAll(low, n -> means[n] - 2 * deviations[n]);
    Arrays.setAll(high, n -> means[n] + 2 * deviations[n]);
    Curve curve = Line.through(chart.places(), means).withBand(low, high);
    return Line.of("estimate, within two standard deviations", curve, Line.Mark.LINE, 0);
  }
}
