package org.rafda.cli.internal.report;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rafda.api.report.Table;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.Comparison;

/** Writes a study's {@code report.html}, and each of its figures as SVG and PDF. */
public final class StudyReport {
  private static final int MOST_TUNED = 30;
  private static final String RANKING =
      "Methods are ranked within each realisation at each point of the sweep, and at each lead time. 1 is best, ties share their ranks, and a trial with no score comes last. The interval is Student's, over the points. A method is best at a point if none has a lower mean rank there.";
  private static final String INTERVALS =
      "Intervals are Student's, for the mean of %s realisations. Differences are paired by realisation.";

  private StudyReport() {}

  /** Writes into the study's folder, and tells {@code warnings} of any figure that it left out. */
  public static void write(Comparison results, Path folder, Consumer<String> warnings) {
    Page page = new Page(results.name(), Optional.of(new FigureFiles(folder)), warnings);
    SweptKeys sweep = new SweptKeys(results);
    addSection(page, "Ranking", results.rankings(), RANKING);
    page.heading("Scores");
    if (results.realisations() > 1) {
      page.paragraph(INTERVALS.formatted(results.realisations()));
    }
    Iterator<Table> tables = results.tables().iterator();
    for (Comparison.Score metric : results.scores()) {
      page.table(tables.next());
      page.figures(new ScoreFigures(results, sweep, metric).figures());
    }
    addSection(page, "Tuning", results.tuning(MOST_TUNED).stream().toList());
    addSection(page, "Failures and warnings", results.troubles());
    sweep.shownPoints().forEach(point -> addFindings(page, results, sweep, point));
    page.settings(results.settings());
    List<List<String>> versions = new ArrayList<>();
    results.versions().forEach((part, version) -> versions.add(List.of(part, version)));
    page.table(new Table("Versions", List.of("part", "version"), versions));
    page.write(folder.resolve("report.html"));
  }

  private static void addSection(Page page, String heading, List<Table> tables, String... words) {
    if (!tables.isEmpty()) {
      page.heading(heading);
      Stream.of(words).forEach(page::paragraph);
      tables.forEach(page::table);
    }
  }

  private static void addFindings(
      Page page, Comparison results, SweptKeys sweep, Map<String, String> point) {
    String where = sweep.describe(point, 0);
    Map<String, CollectedFindings> byMethod =
        Maps.toMap(results.methods(), method -> results.findings(method, point));
    List<Figure> figures = new FindingFigures(byMethod, where).figures();
    List<Table> tables = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Map.Entry<String, CollectedFindings> own : byMethod.entrySet()) {
      own.getValue().notes().forEach(note -> notes.add(own.getKey() + ": " + note));
      for (Table table : own.getValue().tables()) {
        tables.add(
            new Table(Figure.title(table.title(), own.getKey()), table.header(), table.rows()));
      }
    }
    if (!figures.isEmpty() || !tables.isEmpty() || !notes.isEmpty()) {
      page.heading(Figure.title("The first realisation", where));
      notes.forEach(page::paragraph);
      page.figures(figures);
      tables.forEach(page::table);
    }
  }
}
