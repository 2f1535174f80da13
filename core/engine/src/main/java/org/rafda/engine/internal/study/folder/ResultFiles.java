package org.rafda.engine.internal.study.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rafda.engine.internal.output.TableWriter;
import org.rafda.engine.internal.output.Tabular;
import org.rafda.engine.internal.study.result.Decimals;
import org.rafda.engine.internal.study.result.Statistics;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Summary;
import org.rafda.engine.internal.study.result.TunedSetting;
import org.rafda.engine.internal.study.result.Variant;

/** Writes a finished study's CSV files. Every row starts with the method and the swept values. */
public record ResultFiles(StudyResults results, Path folder) {
  private static final String RESULTS = "results.csv";
  private static final String SUMMARY = "summary.csv";
  private static final String DIFFERENCES = "differences.csv";
  private static final String TIMINGS = "timings.csv";
  private static final String TUNING = "tuning.csv";

  static final List<String> NAMES = List.of(RESULTS, SUMMARY, DIFFERENCES, TIMINGS, TUNING);

  /** Writes the files, each whole or not at all. */
  public void write() {
    String statistics = "metric,at,n,failed,mean,median,sd,ci_low,ci_high";
    write(RESULTS, "realisation,metric,at,value,status", eachVariant(this::readings));
    write(SUMMARY, statistics, results.summary().stream().map(ResultFiles::summary));
    write(DIFFERENCES, statistics, results.differences().stream().map(ResultFiles::summary));
    write(TIMINGS, "realisation,train_seconds,score_seconds", eachVariant(this::timings));
    if (!results.tuning().isEmpty()) {
      write(TUNING, "rank,values,failed,mean", eachVariant(this::tuning));
    }
  }

  private void write(String name, String columns, Stream<List<String>> rows) {
    List<String> header =
        row(new Variant("method", results.layout().paths()), (Object[]) columns.split(",", -1));
    Tabular table = Tabular.of(header, lines -> rows.forEach(lines::addLine));
    TableWriter.write(table, folder.resolve(name), List.of(), warning -> {});
  }

  private Stream<List<String>> eachVariant(Function<Variant, Stream<List<String>>> rows) {
    return results.layout().variants().stream().flatMap(rows);
  }

  private Stream<List<String>> readings(Variant variant) {
    return results.outcomes(variant).stream()
        .flatMap(
            outcome ->
                outcome.readings().stream()
                    .map(
                        each ->
                            row(
                                variant,
                                outcome.trial().realisation(),
                                each.metric(),
                                each.at(),
                                each.value(),
                                each.status())));
  }

  private Stream<List<String>> timings(Variant variant) {
    return results.outcomes(variant).stream()
        .map(
            each ->
                row(
                    variant,
                    each.trial().realisation(),
                    seconds(each.trainSeconds()),
                    seconds(each.scoreSeconds())));
  }

  private Stream<List<String>> tuning(Variant variant) {
    List<TunedSetting> tried = results.tuning(variant);
    return tried.stream()
        .map(
            each ->
                row(variant, tried.indexOf(each) + 1, each.settings(), each.failed(), each.mean()));
  }

  private static List<String> summary(Summary row) {
    Statistics of = row.statistics();
    return row(
        row.variant(),
        row.metric(),
        row.at(),
        of.n(),
        row.failed(),
        of.mean(),
        of.median(),
        of.sd(),
        of.low(),
        of.high());
  }

  private static String seconds(double time) {
    return String.format(Locale.ROOT, "%.6f", time);
  }

  /** Returns a variant's cells, and then others: text, counts, scores and lead times. */
  private static List<String> row(Variant variant, Object... cells) {
    List<String> row = new ArrayList<>(List.of(variant.method()));
    row.addAll(variant.swept());
    for (Object cell : cells) {
      if (cell instanceof OptionalDouble at) {
        row.add(Decimals.place(at));
      } else {
        row.add(cell instanceof Double score ? Decimals.exact(score) : cell.toString());
      }
    }
    return row;
  }
}
