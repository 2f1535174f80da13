package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.api.Series;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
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
    Page page = new Page("Fit of " + data.source());
    findings.warnings().forEach(page::warning);
    findings.notes().forEach(page::paragraph);
    findings.tables().forEach(page::table);
    page.heading("Figures");
    List<Figure> figures =
        new ArrayList<>(
            new FindingFigures(List.of(new FindingFigures.Source("", findings)), "").figures());
    List<Series> trajectories = data.trajectories();
    Series last = trajectories.get(trajectories.size() - 1);
    Optional<FieldChart> field = data.layout().map(layout -> new FieldChart(last, layout));
    field.ifPresent(
        chart ->
            figures.replaceAll(
                figure -> figure instanceof HeatMap map ? chart.placed(map).orElse(map) : figure));
    Series learned =
        field.isPresent()
            ? last
            : last.select(model.columns().stream().mapToInt(last.columns()::indexOf).toArray());
    figures.add(lastRows(learned, trajectories.size(), field));
    Painter painter = new Painter(warnings.andThen(page::warning));
    for (Figure figure : figures) {
      painter
          .paint(figure, PictureFormat.SVG)
          .ifPresent(svg -> page.figure(figure, svg, List.of()));
    }
    page.heading("Settings");
    page.listing(model.settings());
    page.write(file);
  }

  private static Figure lastRows(Series last, int trajectories, Optional<FieldChart> field) {
    int from = Math.max(0, last.rows() - MOST_ROWS);
    String title =
        (from > 0 ? "The end of the" : "The")
            + (trajectories > 1 ? " last training trajectory" : " training data");
    if (field.isPresent()) {
      return field
          .get()
          .ofRows(
              title,
              from,
              List.of(
                  new FieldChart.Layer(
                      "data", FieldChart.Colours.DATA, last.slice(from, last.rows())::value)));
    }
    return SeriesChart.of(title, last, from, last.rows(), Line.Mark.LINE, variable -> List.of());
  }
}
