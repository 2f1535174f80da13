package org.rafda.engine.internal.study.folder;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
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
  private static final String SUMMARY_COLUMNS = "metric,at,n,failed,mean,median,sd,ci_low,ci_high";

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
    files.write(SUMMARY, SUMMARY_COLUMNS, results.summary().stream().map(ResultFiles::row));
    files.write(DIFFERENCES, SUMMARY_COLUMNS, results.differences().stream().map(ResultFiles::row));
    files.write(
        TIMINGS, "realisation,train_seconds,score_seconds", files.trialRows(ResultFiles::timings));
    if (results.isTuned()) {
      files.write(
          TUNING,
          "rank,values,failed,mean",
          results.layout().variants().stream().flatMap(files::tuningRows));
    }
  }

  private Stream<String> tuningRows(Variant variant) {
    List<TunedSetting> tried = results.tuning(variant);
    return IntStream.range(0, tried.size())
        .mapToObj(
            i ->
                lead(variant)
                    + String.join(
                        ",",
                        Integer.toString(i + 1),
                        CsvCells.text(tried.get(i).settings()),
                        Integer.toString(tried.get(i).failed()),
                        Decimals.exact(tried.get(i).mean())));
  }

  private void write(String name, String columns, Stream<String> rows) {
    String header = lead(new Variant("method", results.layout().paths())) + columns;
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

  private Stream<String> trialRows(Function<Outcome, Stream<String>> cells) {
    return results.layout().variants().stream()
        .flatMap(
            variant ->
                results.outcomes(variant).stream()
                    .flatMap(
                        outcome ->
                            cells
                                .apply(outcome)
                                .map(
                                    rest ->
                                        lead(variant)
                                            + outcome.trial().realisation()
                                            + ","
                                            + rest)));
  }

  private static Stream<String> readings(Outcome outcome) {
    return outcome.readings().stream()
        .map(
            reading ->
                String.join(
                    ",",
                    CsvCells.text(reading.metric()),
                    place(reading.at()),
                    Decimals.exact(reading.value()),
                    CsvCells.text(reading.status())));
  }

  private static Stream<String> timings(Outcome outcome) {
    return Stream.of(
        String.format(Locale.ROOT, "%.6f,%.6f", outcome.trainSeconds(), outcome.scoreSeconds()));
  }

  private static String row(Summary summary) {
    Statistics of = summary.statistics();
    List<String> numbers =
        Stream.of(of.mean(), of.median(), of.sd(), of.low(), of.high())
            .map(Decimals::exact)
            .toList();
    return lead(summary.variant())
        + String.join(
            ",",
            CsvCells.text(summary.metric()),
            place(summary.at()),
            Integer.toString(of.n()),
            Integer.toString(summary.failed()),
            String.join(",", numbers));
  }

  private static String lead(Variant variant) {
    return CsvCells.line(
            Stream.concat(Stream.of(variant.method()), variant.swept().stream()).toList())
        + ",";
  }

  private static String place(OptionalDouble at) {
    return Decimals.place(at.orElse(Double.NaN));
  }
}
