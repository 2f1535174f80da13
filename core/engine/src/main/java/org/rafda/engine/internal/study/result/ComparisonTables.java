package org.rafda.engine.internal.study.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rafda.api.report.Table;

/** A study's summary for people to read: one table for each metric. */
public final class ComparisonTables {
  private static final int MOST_PLACES = 12;
  private static final int DIGITS = 3;
  private static final String UNLIKE = "(!)";

  private final StudyResults results;
  private final Layout layout;
  private final Measure metric;
  private final List<Summary> rows;
  private final Map<Row, Statistics> differences = new HashMap<>();

  private record Row(Variant variant, OptionalDouble at) {}

  private ComparisonTables(StudyResults results, Measure metric) {
    this.results = results;
    this.layout = results.layout();
    this.metric = metric;
    this.rows =
        results.summary().stream().filter(row -> row.metric().equals(metric.label())).toList();
    for (Summary row : results.differences()) {
      if (row.metric().equals(metric.label())) {
        differences.put(new Row(row.variant(), row.at()), row.statistics());
      }
    }
  }

  /**
   * Returns the tables in the order of the metrics, and last that of the tuning, if there was any.
   */
  public static List<Table> of(StudyResults results) {
    return Stream.concat(
            results.layout().metrics().stream()
                .map(metric -> new ComparisonTables(results, metric).table()),
            tuning(results, 1).stream())
        .toList();
  }

  /** Returns the best few of the settings that each method was tuned over, if any was tuned. */
  public static Optional<Table> tuning(StudyResults results, int most) {
    Layout layout = results.layout();
    List<List<String>> rows = new ArrayList<>();
    for (Variant variant : layout.variants()) {
      results.tuning(variant).stream()
          .limit(most)
          .forEach(
              each ->
                  rows.add(
                      List.of(
                          layout.describe(variant),
                          each.settings(),
                          Integer.toString(each.failed()),
                          rounded(each.mean(), DIGITS))));
    }
    String title =
        "%s, by %s on %s other than those reported"
            .formatted(
                most == 1 ? "The values that tuning chose" : "The values tried, best first",
                layout.metrics().get(0).label(),
                layout.realisations() == 1
                    ? "one realisation"
                    : layout.realisations() + " realisations");
    return Optional.of(new Table(title, List.of("method", "values", "failed", "mean"), rows))
        .filter(table -> results.isTuned());
  }

  private Table table() {
    List<OptionalDouble> places = rows.stream().map(Summary::at).distinct().toList();
    List<OptionalDouble> shown = evenlyChosen(places);
    boolean scalar = places.stream().allMatch(OptionalDouble::isEmpty);
    String title = metric.label() + (metric.unit().isEmpty() ? "" : " (" + metric.unit() + ")");
    if (shown.size() < places.size()) {
      title +=
          ", "
              + shown.size()
              + " of the "
              + places.size()
              + " values of "
              + metric.axis()
              + " in summary.csv";
    }
    if (!layout.unlike().isEmpty()) {
      title += "; " + UNLIKE + " marks a difference between scores of unlike variables";
    }
    return new Table(
        title,
        header(scalar),
        rows.stream()
            .filter(row -> shown.contains(row.at()))
            .map(row -> cells(row, scalar))
            .toList());
  }

  private static List<OptionalDouble> evenlyChosen(List<OptionalDouble> places) {
    if (places.size() <= MOST_PLACES) {
      return places;
    }
    List<OptionalDouble> chosen = new ArrayList<>();
    for (int i = 0; i < MOST_PLACES / 2; i++) {
      chosen.add(places.get(i * (places.size() - 1) / (MOST_PLACES / 2 - 1)));
    }
    return chosen;
  }

  private List<String> header(boolean scalar) {
    List<String> header = new ArrayList<>(List.of("method"));
    header.addAll(layout.paths());
    if (!scalar) {
      header.add(metric.axis());
    }
    header.addAll(List.of("n", "failed", "mean ± 95%", "median"));
    if (!differences.isEmpty()) {
      header.add("minus " + layout.methods().get(0));
    }
    header.add("train (s)");
    return header;
  }

  private List<String> cells(Summary row, boolean scalar) {
    Statistics statistics = row.statistics();
    List<String> cells = new ArrayList<>(List.of(row.variant().method()));
    cells.addAll(row.variant().swept());
    if (!scalar) {
      cells.add(row.at().isPresent() ? Decimals.place(row.at().getAsDouble()) : "");
    }
    cells.add(Integer.toString(statistics.n()));
    cells.add(Integer.toString(row.failed()));
    long lost = results.outcomes(row.variant()).stream().filter(Outcome::isLost).count();
    cells.add(withMargin(statistics) + (lost == 0 ? "" : " (lost the truth in " + lost + ")"));
    cells.add(rounded(statistics.median(), DIGITS));
    if (!differences.isEmpty()) {
      Statistics difference = differences.get(new Row(row.variant(), row.at()));
      cells.add(
          difference == null
              ? ""
              : (difference.mean() > 0 ? "+" : "")
                  + withMargin(difference)
                  + (layout.unlike().contains(row.variant()) ? " " + UNLIKE : ""));
    }
    double[] seconds =
        results.outcomes(row.variant()).stream().mapToDouble(Outcome::trainSeconds).toArray();
    cells.add(String.format(Locale.ROOT, "%.3f", Statistics.of(seconds).median()));
    return cells;
  }

  private static String withMargin(Statistics statistics) {
    double margin = statistics.high() - statistics.mean();
    return rounded(statistics.mean(), DIGITS)
        + (Double.isNaN(margin) ? "" : " ± " + rounded(margin, DIGITS - 1));
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (value == 0) {
      return "0";
    }
    if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    BigDecimal round = BigDecimal.valueOf(value).round(new MathContext(digits));
    return round.setScale(round.scale() + digits - round.precision()).toPlainString();
  }
}
