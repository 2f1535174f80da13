package org.rafda.engine;

import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.study.result.ComparisonTables;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.words.Names;

/** What a {@link Study} found. It is immutable. */
public final class Comparison {
  private final StudyResults results;

  Comparison(StudyResults results) {
    this.results = results;
  }

  /** Returns the rows of {@code summary.csv}: each method, sweep point, metric and lead time. */
  public List<Estimate> summary() {
    return results.summary().stream()
        .map(row -> new Estimate(row, results.layout().paths()))
        .toList();
  }

  /** Returns the rows of {@code differences.csv}: each later method less the first, in pairs. */
  public List<Estimate> differences() {
    return results.differences().stream()
        .map(row -> new Estimate(row, results.layout().paths()))
        .toList();
  }

  /**
   * Returns a method's one row of the summary for a metric.
   *
   * @throws InvalidInputException if either name is unknown, or a sweep or lead times give several
   */
  public Estimate estimate(String method, String metric) {
    requireAmong("method", method, results.layout().methods());
    requireAmong(
        "metric", metric, results.layout().metrics().stream().map(Measure::label).toList());
    List<Estimate> rows =
        summary().stream()
            .filter(row -> row.method().equals(method) && row.metric().equals(metric))
            .toList();
    if (rows.size() != 1) {
      throw new InvalidInputException(
          method
              + " has "
              + rows.size()
              + " values of "
              + metric
              + "; choose among them in summary()");
    }
    return rows.get(0);
  }

  /** Returns the tables that {@code rafda run} prints, one for each metric. */
  public List<Table> tables() {
    return ComparisonTables.of(results);
  }

  private static void requireAmong(String what, String name, List<String> names) {
    if (!names.contains(name)) {
      throw new InvalidInputException(Names.unknown(what, name, names));
    }
  }
}
