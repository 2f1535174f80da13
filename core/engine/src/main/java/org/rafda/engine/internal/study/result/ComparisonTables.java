package org.rafda.engine.internal.study.result;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.report.Table;

/** A study's summary for people to read: one table for each metric. */
public record ComparisonTables(StudyResults results) {
  private static final int MOST_PLACES = 12;
  private static final int DIGITS = 3;
  private static final String UNLIKE = "(!)";

  private record Column(String heading, Function<Summary, Object> cell) {}

  /** Returns the tables in the order of the metrics, and last that of any tuning. */
  public List<Table> all() {
    return Stream.concat(results.layout().metrics().stream().map(this::table), tuning(1).stream())
        .toList();
  }

  /** Returns the best few of the settings that each method was tuned over, if any was tuned. */
  public Optional<Table> tuning(int most) {
    Layout layout = results.layout();
    List<List<String>> rows = new ArrayList<>();
    for (Variant variant : layout.variants()) {
      for (TunedSetting each : Iterables.limit(results.tuning(variant), most)) {
        String failed = Integer.toString(each.failed());
        rows.add(
            List.of(
                layout.describe(variant), each.settings(), failed, rounded(each.mean(), DIGITS)));
      }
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
        .filter(table -> !results.tuning().isEmpty());
  }

  private Table table(Measure metric) {
    List<Summary> rows =
        results.layout().variants().stream()
            .flatMap(each -> results.summary(each, metric))
            .toList();
    List<OptionalDouble> places = rows.stream().map(Summary::at).distinct().toList();
    List<OptionalDouble> shown = evenlyChosen(places);
    String title = metric.label() + (metric.unit().isEmpty() ? "" : " (" + metric.unit() + ")");
    if (shown.size() < places.size()) {
      title +=
          ", %s of the %s values of %s in summary.csv"
              .formatted(shown.size(), places.size(), metric.axis());
    }
    if (!results.layout().unlike().isEmpty()) {
      title += "; " + UNLIKE + " marks a difference between scores of unlike variables";
    }
    List<Column> columns = columns(metric, places.stream().allMatch(OptionalDouble::isEmpty));
    return new Table(
        title,
        Lists.transform(columns, Column::heading),
        rows.stream()
            .filter(row -> shown.contains(row.at()))
            .map(row -> Lists.transform(columns, column -> column.cell().apply(row).toString()))
            .toList());
  }

  private static List<OptionalDouble> evenlyChosen(List<OptionalDouble> places) {
    int gaps = MOST_PLACES / 2 - 1;
    return places.size() <= MOST_PLACES
        ? places
        : IntStream.rangeClosed(0, gaps)
            .mapToObj(i -> places.get(i * (places.size() - 1) / gaps))
            .toList();
  }

  private List<Column> columns(Measure metric, boolean scalar) {
    Layout layout = results.layout();
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("method", row -> row.variant().method()));
    for (String path : layout.paths()) {
      int place = layout.paths().indexOf(path);
      columns.add(new Column(path, row -> row.variant().swept().get(place)));
    }
    if (!scalar) {
      columns.add(new Column(metric.axis(), row -> Decimals.place(row.at())));
    }
    columns.add(new Column("n", row -> row.statistics().n()));
    columns.add(new Column("failed", Summary::failed));
    columns.add(new Column("mean ± 95%", this::mean));
    columns.add(new Column("median", row -> rounded(row.statistics().median(), DIGITS)));
    if (layout.methods().size() > 1) {
      columns.add(
          new Column(
              "minus " + layout.methods().get(0),
              row -> row.difference().map(this::signed).orElse("")));
    }
    columns.add(new Column("train (s)", this::trainingTime));
    return columns;
  }

  private String mean(Summary row) {
    long lost = results.outcomes(row.variant()).stream().filter(Outcome::isLost).count();
    return withMargin(row.statistics()) + (lost == 0 ? "" : " (lost the truth in " + lost + ")");
  }

  private String signed(Summary difference) {
    return (difference.statistics().mean() > 0 ? "+" : "")
        + withMargin(difference.statistics())
        + (results.layout().unlike().contains(difference.variant()) ? " " + UNLIKE : "");
  }

  private String trainingTime(Summary row) {
    double[] seconds =
        results.outcomes(row.variant()).stream().mapToDouble(Outcome::trainSeconds).toArray();
    return String.format(Locale.ROOT, "%.3f", Statistics.of(seconds).median());
  }

  private static String withMargin(Statistics statistics) {
    double margin = statistics.margin();
    return rounded(statistics.mean(), DIGITS)
        + (Double.isNaN(margin) ? "" : " ± " + rounded(margin, DIGITS - 1));
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : "-";
    }
    if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    BigDecimal round = BigDecimal.valueOf(value).round(new MathContext(digits));
    return round.setScale(round.scale() + digits - round.precision()).toPlainString();
  }
}
