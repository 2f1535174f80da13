package org.rafda.engine.internal.study.result;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.words.Words;

/** A study's summary for people to read: one table for each metric. */
public record ComparisonTables(StudyResults results) {
  private static final int MOST_PLACES = 12;
  private static final int DIGITS = 3;
  private static final String UNLIKE = "(!)";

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
        String mean = rounded(each.mean(), DIGITS);
        rows.add(List.of(layout.describe(variant), each.settings(), failed, mean));
      }
    }
    String which = most == 1 ? "The values that tuning chose" : "The values tried, best first";
    String others = Words.count(layout.realisations(), "realisation").replaceFirst("^1 ", "one ");
    String metric = layout.metrics().get(0).label();
    String title = "%s, by %s on %s other than those reported".formatted(which, metric, others);
    Table table = new Table(title, List.of("method", "values", "failed", "mean"), rows);
    return results.tuning().isEmpty() ? Optional.empty() : Optional.of(table);
  }

  private Table table(Measure metric) {
    List<Variant> variants = results.layout().variants();
    List<Summary> rows = variants.stream().flatMap(each -> results.summary(each, metric)).toList();
    List<OptionalDouble> places = rows.stream().map(Summary::at).distinct().toList();
    List<OptionalDouble> shown = evenlyChosen(places);
    String title = metric.label() + (metric.unit().isEmpty() ? "" : " (" + metric.unit() + ")");
    if (shown.size() < places.size()) {
      String share = ", %s of the %s values of %s in summary.csv";
      title += share.formatted(shown.size(), places.size(), metric.axis());
    }
    if (!results.layout().unlike().isEmpty()) {
      title += "; " + UNLIKE + " marks a difference between scores of unlike variables";
    }
    boolean scalar = places.stream().allMatch(OptionalDouble::isEmpty);
    List<Summary> kept = rows.stream().filter(row -> shown.contains(row.at())).toList();
    var cells = kept.stream().map(row -> cells(row, metric, scalar)).toList();
    List<String> header = List.copyOf(cells.get(0).keySet());
    return new Table(title, header, Lists.transform(cells, row -> List.copyOf(row.values())));
  }

  private static List<OptionalDouble> evenlyChosen(List<OptionalDouble> places) {
    int gaps = MOST_PLACES / 2 - 1;
    return places.size() <= MOST_PLACES
        ? places
        : IntStream.rangeClosed(0, gaps)
            .mapToObj(i -> places.get(i * (places.size() - 1) / gaps))
            .toList();
  }

  /** Returns a row's cells, under their headings. */
  private Map<String, String> cells(Summary row, Measure metric, boolean scalar) {
    Map<String, String> cells = new LinkedHashMap<>(Map.of("method", row.variant().method()));
    cells.putAll(results.layout().point(row.variant()));
    if (!scalar) {
      cells.put(metric.axis(), Decimals.place(row.at()));
    }
    List<Outcome> trials = results.outcomes(row.variant());
    long lost = trials.stream().filter(Outcome::isLost).count();
    Statistics scores = row.statistics();
    cells.put("n", Integer.toString(scores.n()));
    cells.put("failed", Integer.toString(row.failed()));
    cells.put(
        "mean ± 95%", withMargin(scores) + (lost == 0 ? "" : " (lost the truth in " + lost + ")"));
    cells.put("median", rounded(scores.median(), DIGITS));
    List<String> methods = results.layout().methods();
    if (methods.size() > 1) {
      cells.put("minus " + methods.get(0), row.difference().map(this::signed).orElse(""));
    }
    double[] seconds = trials.stream().mapToDouble(Outcome::trainSeconds).toArray();
    cells.put("train (s)", String.format(Locale.ROOT, "%.3f", Statistics.of(seconds).median()));
    return cells;
  }

  private String signed(Summary difference) {
    return (difference.statistics().mean() > 0 ? "+" : "")
        + withMargin(difference.statistics())
        + (results.layout().unlike().contains(difference.variant()) ? " " + UNLIKE : "");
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
