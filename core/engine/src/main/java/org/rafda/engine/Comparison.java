package org.rafda.engine;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.report.Table;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.Troubles;
import org.rafda.engine.internal.study.result.ComparisonTables;
import org.rafda.engine.internal.study.result.Ranking;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Summary;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.words.Names;

/** What a {@link Study} found. It is immutable. */
public final class Comparison {
  private final StudyResults results;

  private final Optional<Path> folder;
  private final List<Estimate> summary;

  /**
   * One of a study's metrics.
   *
   * @param label its name in the results
   * @param unit that of its values, or empty
   * @param axis what {@link Estimate#at} measures
   */
  public record Score(String label, String unit, String axis) {}

  Comparison(StudyResults results, Optional<Path> folder) {
    this.results = results;
    this.folder = folder;
    this.summary = estimates(results.summary());
  }

  /** Returns the study's name. */
  public String name() {
    return results.name();
  }

  /** Returns the folder that holds its result files, if they were written. */
  public Optional<Path> folder() {
    return folder;
  }

  /** Returns the study's settings as YAML, with defaults filled in. */
  public String settings() {
    return results.settings();
  }

  /** Returns the version of each plugin used, of Java and of the kernel, by name. */
  public Map<String, String> versions() {
    return Collections.unmodifiableMap(results.versions());
  }

  /** Returns the methods' names. Differences are from the first. */
  public List<String> methods() {
    return results.layout().methods();
  }

  /** Returns the metrics, in the study's order. */
  public List<Score> scores() {
    return results.layout().metrics().stream()
        .map(metric -> new Score(metric.label(), metric.unit(), metric.axis()))
        .toList();
  }

  /** Returns the number of trials of each method at each point. */
  public int realisations() {
    return results.layout().realisations();
  }

  /** Returns the swept paths. Those in one inner list move together, and make one axis. */
  public List<List<String>> sweep() {
    return results.layout().sweep();
  }

  /**
   * Returns the points of the sweep, as {@link Estimate#swept} gives them; with none, one empty.
   */
  public List<Map<String, String>> points() {
    return results.layout().variants().stream().map(results.layout()::point).distinct().toList();
  }

  /**
   * Returns the curves, fields, tables and notes of a method's first realisation at a point.
   *
   * @throws InvalidInputException if there is no such method or point
   */
  public CollectedFindings findings(String method, Map<String, String> point) {
    requireAmong("method", method, methods());
    if (!points().contains(point)) {
      throw new InvalidInputException("the sweep has no point " + point);
    }
    Variant variant =
        new Variant(method, results.layout().paths().stream().map(point::get).toList());
    return results.outcomes(variant).get(0).findings().copy();
  }

  /** Returns the rows of {@code summary.csv}: each method, sweep point, metric and lead time. */
  public List<Estimate> summary() {
    return summary;
  }

  /** Returns the rows of {@code differences.csv}: each later method less the first, in pairs. */
  public List<Estimate> differences() {
    return estimates(results.differences());
  }

  /**
   * Returns a method's one row of the summary for a metric.
   *
   * @throws InvalidInputException if either name is unknown, or a sweep or lead times give several
   */
  public Estimate estimate(String method, String metric) {
    requireAmong("method", method, methods());
    requireAmong("metric", metric, scores().stream().map(Score::label).toList());
    List<Estimate> rows =
        summary().stream()
            .filter(row -> row.method().equals(method) && row.metric().equals(metric))
            .toList();
    if (rows.size() != 1) {
      throw new InvalidInputException(
          "%s has %s values of %s; choose among them in summary()"
              .formatted(method, rows.size(), metric));
    }
    return rows.get(0);
  }

  /** Returns the tables that {@code rafda run} prints, one for each metric. */
  public List<Table> tables() {
    return new ComparisonTables(results).all();
  }

  /** Returns a table for each metric that ranks the methods over the sweep, if there is one. */
  public List<Table> rankings() {
    return results.layout().metrics().stream()
        .flatMap(metric -> new Ranking(results, metric).table().stream())
        .toList();
  }

  /** Returns the best so many of the values that each method was tuned over, if any was tuned. */
  public Optional<Table> tuning(int most) {
    return new ComparisonTables(results).tuning(most);
  }

  /** Returns tables of why trials failed and what they warned of; none if all went well. */
  public List<Table> troubles() {
    return Troubles.tables(results);
  }

  private List<Estimate> estimates(List<Summary> rows) {
    return rows.stream()
        .map(row -> new Estimate(row, results.layout().point(row.variant())))
        .toList();
  }

  private static void requireAmong(String what, String name, List<String> names) {
    if (!names.contains(name)) {
      throw Names.refusal(what, name, names);
    }
  }

  /** Returns the first reported trial of each method and sweep point. */
  List<Trial> firstTrials() {
    return results.layout().variants().stream()
        .map(variant -> results.outcomes(variant).get(0).trial())
        .toList();
  }
}
