package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.api.Series;
import org.rafda.cli.internal.report.FieldChart.Colours;
import org.rafda.cli.internal.report.FieldChart.Layer;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.Data;
import org.rafda.engine.Model;

/** Writes the page that tells how a model was fitted to the user's data. */
public final class FitReport {
  private static final int MOST_ROWS = 1000;

  private FitReport() {}

  /** Writes the page, and tells {@code warnings} of any figure that it left out. */
  public static void write(
      Path file, Model model, Data data, CollectedFindings findings, Consumer<String> warnings) {
    List<Figure> figures = new FindingFigures(Map.of("", findings), "").figures();
    int trajectories = data.trajectories().size();
    Series last = data.trajectories().get(trajectories - 1);
    int from = Math.max(0, last.rows() - MOST_ROWS);
    String title =
        (from > 0 ? "The end of the" : "The")
            + (trajectories > 1 ? " last training trajectory" : " training data");
    if (data.layout().isPresent()) {
      FieldChart field = new FieldChart(last, data.layout().get());
      figures.replaceAll(figure -> figure instanceof HeatMap map ? field.placed(map) : figure);
      figures.add(field.ofRows(title, from, new Layer("data", Colours.DATA, last::value)));
    } else {
      Series learned =
          last.select(model.columns().stream().mapToInt(last.columns()::indexOf).toArray());
      SeriesChart chart = new SeriesChart(learned, from, last.rows());
      figures.add(chart.figure(title, learned.columns(), Line.Mark.LINE, column -> List.of()));
    }
    Page page = new Page("Fit of " + data.source(), Optional.empty(), warnings);
    findings.warnings().forEach(page::warning);
    findings.notes().forEach(page::paragraph);
    findings.tables().forEach(page::table);
    page.heading("Figures");
    page.figures(figures);
    page.settings(model.settings());
    page.write(file);
  }
}
