package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rafda.api.report.Table;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.engine.Comparison;

/** Writes a study's {@code report.html}, and each of its figures as SVG and PDF. */
public final class StudyReport {
  private static final int MOST_TUNED = 30;
  private static final String RANKING =
      "Methods are ranked within each realisation at each point of the sweep, and at each lead time. 1 is best, ties share their ranks, and a trial with no score comes last. The interval is Student's, over the points. A method is best at a point if none has a lower mean rank there.";

  private final Comparison results;

  private final SweptKeys sweep;
  private final Page page;
  private final Painter painter;
  private final FigureFiles files;

  private StudyReport(Comparison results, Path folder, Consumer<String> warnings) {
    this.results = results;

    this.sweep = new SweptKeys(results);
    this.page = new Page(results.name());
    this.painter = new Painter(warnings.andThen(page::warning));
    this.files = new FigureFiles(folder);
  }

  /** Writes into the study's folder, and tells {@code warnings} of any figure that it left out. */
  public static void write(Comparison results, Path folder, Consumer<String> warnings) {
    StudyReport report = new StudyReport(results, folder, warnings);
    report.addTables("Ranking", RANKING, results.rankings());
    report.addScores();
    report.addTables("Tuning", "", results.tuning(MOST_TUNED).stream().toList());
    report.addTables("Failures and warnings", "", results.troubles());
    report.addFindings();
    report.addProvenance();
    report.page.write(folder.resolve("report.html"));
  }

  private void addTables(String heading, String explanation, List<Table> tables) {
    if (!tables.isEmpty()) {
      page.heading(heading);
      if (!explanation.isEmpty()) {
        page.paragraph(explanation);
      }
      tables.forEach(page::table);
    }
  }

  private void addScores() {
    page.heading("Scores");
    if (results.realisations() > 1) {
      page.paragraph(
          "Intervals are Student's, for the mean of "
              + results.realisations()
              + " realisations. Differences are paired by realisation.");
    }
    List<Table> tables = results.tables();
    for (int i = 0; i < results.scores().size(); i++) {
      Comparison.Score metric = results.scores().get(i);
      page.table(tables.get(i));
      new ScoreFigures(results, sweep, metric).figures().forEach(this::add);
    }
  }

  private void addFindings() {
    for (Map<String, String> point : sweep.shownPoints()) {
      String where = sweep.describe(point);
      List<FindingFigures.Source> sources =
          results.methods().stream()
              .map(method -> new FindingFigures.Source(method, results.findings(method, point)))
              .toList();
      List<Figure> figures = new FindingFigures(sources, where).figures();
      List<Table> tables = new ArrayList<>();
      List<String> notes = new ArrayList<>();
      for (FindingFigures.Source source : sources) {
        source.findings().notes().forEach(note -> notes.add(source.method() + ": " + note));
        for (Table table : source.findings().tables()) {
          tables.add(
              new Table(Titles.of(table.title(), source.method()), table.header(), table.rows()));
        }
      }
      if (!figures.isEmpty() || !tables.isEmpty() || !notes.isEmpty()) {
        page.heading(Titles.of("The first realisation", where));
        notes.forEach(page::paragraph);
        figures.forEach(this::add);
        tables.forEach(page::table);
      }
    }
  }

  private void addProvenance() {
    page.heading("Settings");
    page.listing(results.settings());
    page.table(
        new Table(
            "Versions",
            List.of("part", "version"),
            results.versions().entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList()));
  }

  private void add(Figure figure) {
    painter
        .paint(figure, PictureFormat.SVG)
        .ifPresent(svg -> page.figure(figure, svg, save(figure, svg)));
  }

  private List<String> save(Figure figure, byte[] svg) {
    String name = files.name(figure.title());
    List<String> saved = new ArrayList<>();
    saved.add(files.save(name + PictureFormat.SVG.extension(), svg));
    painter
        .paint(figure, PictureFormat.PDF)
        .ifPresent(pdf -> saved.add(files.save(name + PictureFormat.PDF.extension(), pdf)));
    return saved;
  }
}
