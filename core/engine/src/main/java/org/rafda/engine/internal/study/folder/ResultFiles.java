package org.rafda.engine.internal.study.folder;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.engine.internal.files.AtomicFile;
import org.rafda.engine.internal.files.CsvCells;
import org.rafda.engine.internal.study.result.Decimals;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.Statistics;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Summary;
import org.rafda.engine.internal.study.result.TunedSetting;
import org.rafda.engine.internal.study.result.Variant;

/** Writes a finished study's CSV files. Every row starts with the method and the swept values. */
public final class ResultFiles {
  private static final String RESULTS = "results.csv";
  private static final String SUMMARY = "summary.csv";
  private static final String DIFFERENCES = "differences.csv";
  private static final String TIMINGS = "timings.csv";
  private static final String TUNING = "tuning.csv";

  static final List<String> NAMES = List.of(RESULTS, SUMMARY, DIFFERENCES, TIMINGS, TUNING);

  private final StudyResults results;
  private final Path folder;

  private ResultFiles(StudyResults results, Path folder) {
    this.results = results;
    this.folder = folder;
  }

  /** Writes the files, each whole or not at all. */
  public static void write(StudyResults results, Path folder) {
    ResultFiles files = new ResultFiles(results, folder);
    files.write(
        RESULTS, "realisation,metric,at,value,status", files.trialRows(ResultFiles::readings));
    files.writeSummary(SUMMARY, results.summary());
    files.writeSummary(DIFFERENCES, results.differences());
    files.write(
        TIMINGS, "realisation,train_seconds,score_seconds", files.trialRows(ResultFiles::timings));
    if (results.isTuned()) {
      files.write(
          TUNING,
          "rank,values,failed,mean",
          results.layout().variants().stream().flatMap(files::tuningRows));
    }
  }

  private void writeSummary(String name, List<Summary> rows) {
    write(
        name,
        "metric,at,n,failed,mean,median,sd,ci_low,ci_high",
        rows.stream().map(ResultFiles::summaryRow));
  }

  private Stream<String> tuningRows(Variant variant) {
    List<TunedSetting> tried = results.tuning(variant);
    return IntStream.range(0, tried.size())
        .mapToObj(
            i -> {
              TunedSetting each = tried.get(i);
              return row(
                  variant,
                  i + 1,
                  CsvCells.text(each.settings()),
                  each.failed(),
                  Decimals.exact(each.mean()));
            });
  }

  private void write(String name, String columns, Stream<String> rows) {
    String header = row(new Variant("method", results.layout().paths()), columns);
    AtomicFile.write(
        folder.resolve(name),
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
          for (var lines = Stream.concat(Stream.of(header), rows).iterator(); lines.hasNext(); ) {
            out.append(lines.next()).append('\n');
          }
          out.flush();
        });
  }

  private Stream<String> trialRows(BiFunction<Variant, Outcome, Stream<String>> rows) {
    return results.layout().variants().stream()
        .flatMap(
            variant ->
                results.outcomes(variant).stream()
                    .flatMap(outcome -> rows.apply(variant, outcome)));
  }

  private static Stream<String> readings(Variant variant, Outcome outcome) {
    return outcome.readings().stream()
        .map(
            reading ->
                row(
                    variant,
                    outcome.trial().realisation(),
                    CsvCells.text(reading.metric()),
                    place(reading.at()),
                    Decimals.exact(reading.value()),
                    CsvCells.text(reading.status())));
  }

  private static Stream<String> timings(Variant variant, Outcome outcome) {
    String seconds =
        String.format(Locale.ROOT, "%.6f,%.6f", outcome.trainSeconds(), outcome.scoreSeconds());
    return Stream.of(row(variant, outcome.trial().realisation(), seconds));
  }

  private static String summaryRow(Summary summary) {
    Statistics of = summary.statistics();
    String numbers =
        Stream.of(of.mean(), of.median(), of.sd(), of.low(), of.high())
            .map(Decimals::exact)
            .collect(Collectors.joining(","));
    String metric = CsvCells.text(summary.metric());
    return row(summary.variant(), metric, place(summary.at()), of.n(), summary.failed(), numbers);
  }

  /** Returns a variant's cells, and then others, whose text is already quoted. */
  private static String row(Variant variant, Object... cells) {
    Stream<String> first = Stream.concat(Stream.of(variant.method()), variant.swept().stream());
    return Stream.concat(first.map(CsvCells::text), Stream.of(cells).map(String::valueOf))
        .collect(Collectors.joining(","));
  }

  private static String place(OptionalDouble at) {
    return Decimals.place(at.orElse(Double.NaN));
  }
}
