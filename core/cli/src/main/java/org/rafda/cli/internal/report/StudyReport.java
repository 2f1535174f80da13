package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rafda.api.report.Table;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.engine.internal.study.result.ComparisonTables;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Variant;

/** Writes a study's {@code report.html}, and each of its figures as SVG and PDF. */
public final class StudyReport {
  private static final int MOST_TUNED = 30;

  private final StudyResults results;
  private final Layout layout;
  private final SweptKeys sweep;
  private final Page page;
  private final Painter painter;
  private final FigureFiles files;

  private StudyReport(StudyResults results, Path folder, Consumer<String> warnings) {
    this.results = results;
    this.layout = results.layout();
    this.sweep = new SweptKeys(layout);
    this.page = new Page(results.provenance().name());
    this.painter = new Painter(warnings.andThen(page::warning));
    this.files = new FigureFiles(folder);
  }

  /** Writes into the study's folder, and tells {@code warnings} of any figure that it left out. */
  public static void write(StudyResults results, Path folder, Consumer<String> warnings) {
    StudyReport report = new StudyReport(results, folder, warnings);
    report.addRankings();
    report.addScores();
    report.addTuning();
    report.addTroubles();
    report.addFindings();
    report.addProvenance();
    report.page.write(folder.resolve("report.html"));
  }

  private void addRankings() {
    List<Table> rankings =
        layout.metrics().stream().flatMap(metric -> Ranking.of(results, metric).stream()).toList();
    if (!rankings.isEmpty()) {
      page.heading("Ranking");
      page.paragraph(Ranking.EXPLANATION);
      rankings.forEach(page::table);
    }
  }

  private void addScores() {
    page.heading("Scores");
    if (layout.realisations() > 1) {
      page.paragraph(
          "Intervals are Student's, for the mean of "
              + layout.realisations()
              + " realisations. Differences are paired by realisation.");
    }
    List<Table> tables = ComparisonTables.of(results);
    for (int i = 0; i < tables.size(); i++) {
      Measure metric = layout.metrics().get(i);
      page.table(tables.get(i));
      new ScoreFigures(results, sweep, metric).figures().forEach(this::add);
    }
  }

  private void addTuning() {
    ComparisonTables.tuning(results, MOST_TUNED)
        .ifPresent(
            table -> {
              page.heading("Tuning");
              page.table(table);
            });
  }

  private void addTroubles() {
    List<Table> troubles = Troubles.of(results);
    if (!troubles.isEmpty()) {
      page.heading("Failures and warnings");
      troubles.forEach(page::table);
    }
  }

  private void addFindings() {
    for (List<Variant> point : sweep.shownPoints()) {
      String where = sweep.describe(point.get(0));
      List<FindingFigures.Source> sources =
          point.stream()
              .map(
                  variant -> new FindingFigures.Source(variant.method(), results.findings(variant)))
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
    page.listing(results.provenance().settings());
    page.table(
        new Table(
            "Versions",
            List.of("part", "version"),
            results.provenance().versions().entrySet().stream()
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
