package org.rafda.engine.internal.study.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rafda.engine.internal.output.TableWriter;
import org.rafda.engine.internal.output.Tabular;
import org.rafda.engine.internal.study.result.Decimals;
import org.rafda.engine.internal.study.result.Outcome;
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
    String readings = "realisation,metric,at,value,status";
    String statistics = "metric,at,n,failed,mean,median,sd,ci_low,ci_high";
    String timings = "realisation,train_seconds,score_seconds";
    write(RESULTS, readings, it -> results.outcomes(it).stream().flatMap(ResultFiles::readings));
    write(SUMMARY, statistics, it -> results.summary(it).map(ResultFiles::summary));
    write(DIFFERENCES, statistics, it -> results.summary(it).flatMap(ResultFiles::difference));
    write(TIMINGS, timings, it -> results.outcomes(it).stream().map(ResultFiles::timings));
    if (!results.tuning().isEmpty()) {
      write(TUNING, "rank,values,failed,mean", it -> tuning(results.tuning(it)));
    }
  }

  private void write(String name, String columns, Function<Variant, Stream<List<?>>> rows) {
    List<String> header =
        line(new Variant("method", results.layout().paths()), List.of(columns.split(",", -1)));
    Stream<List<String>> body =
        results.layout().variants().stream()
            .flatMap(variant -> rows.apply(variant).map(cells -> line(variant, cells)));
    Tabular table = Tabular.of(header, lines -> body.forEach(lines::addLine));
    TableWriter.write(table, folder.resolve(name), List.of(), warning -> {});
  }

  private static Stream<List<?>> readings(Outcome outcome) {
    int realisation = outcome.trial().realisation();
    return outcome.readings().stream()
        .map(it -> List.of(realisation, it.metric(), it.at(), it.value(), it.status()));
  }

  private static List<?> timings(Outcome outcome) {
    DoubleFunction<String> seconds = time -> String.format(Locale.ROOT, "%.6f", time);
    String training = seconds.apply(outcome.trainSeconds());
    String scoring = seconds.apply(outcome.scoreSeconds());
    return List.of(outcome.trial().realisation(), training, scoring);
  }

  private static Stream<List<?>> tuning(List<TunedSetting> tried) {
    return tried.stream()
        .map(it -> List.of(tried.indexOf(it) + 1, it.settings(), it.failed(), it.mean()));
  }

  private static Stream<List<?>> difference(Summary row) {
    return row.difference().stream().map(ResultFiles::summary);
  }

  private static List<?> summary(Summary row) {
    Statistics of = row.statistics();
    return List.of(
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

  /** Returns a variant's cells, and then others: text, counts, scores and lead times. */
  private static List<String> line(Variant variant, List<?> cells) {
    List<String> line = new ArrayList<>(List.of(variant.method()));
    line.addAll(variant.swept());
    for (Object cell : cells) {
      if (cell instanceof OptionalDouble at) {
        line.add(Decimals.place(at));
      } else {
        line.add(cell instanceof Double score ? Decimals.exact(score) : cell.toString());
      }
    }
    return line;
  }
}
