package org.rafda.engine.internal.output;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Vectors;

/** What {@code inspect} and {@code check} tell of a file. */
public final class Descriptions {
  private Descriptions() {}

  /** Returns a data file's columns, and every decision taken in reading it. */
  public static List<Table> ofData(DataFile file) {
    String title =
        "%s: %s, %s, %s, %s%s"
            .formatted(
                file.source(),
                file.reading().format(),
                Words.count(file.rows(), "row"),
                Words.count(file.columns().size(), "column"),
                file.series().size() == 1 ? "1 trajectory" : file.series().size() + " trajectories",
                file.isEven() ? "" : ", at uneven times");
    List<List<String>> decisions =
        file.reading().decisions().stream()
            .map(decision -> List.of(decision.option().flag(), decision.outcome()))
            .toList();
    return List.of(
        new Table(
            title,
            List.of("column", "name", "role", "missing", "min", "max", "mean", "sd"),
            file.columns().stream().map(column -> row(column, file.role(column))).toList()),
        new Table("How it was read", List.of("to change", "decision"), decisions));
  }

  /** Returns a model file's manifest, and the shapes of its arrays. It needs no plugin. */
  public static List<Table> ofModel(Path file) {
    try (Archive archive = Archive.open(file)) {
      List<List<String>> entries = new ArrayList<>();
      for (Map.Entry<String, String> entry : archive.manifest().entrySet()) {
        List<String> lines = entry.getValue().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
          entries.add(List.of(i == 0 ? entry.getKey() : "", lines.get(i)));
        }
      }
      List<List<String>> arrays = new ArrayList<>();
      archive.shapes().forEach((name, shape) -> arrays.add(List.of(name, Ints.join(" x ", shape))));
      return List.of(
          new Table(file + ": model file", List.of("key", "value"), entries),
          new Table("Arrays", List.of("name", "shape"), arrays));
    }
  }

  /** Returns a study's resolved settings, and then comments on the work that it takes. */
  public static List<String> ofPlan(Plan plan, int threads) {
    MemoryNeed need = plan.memoryNeed();
    long heap = Runtime.getRuntime().maxMemory();
    int methods = plan.layout().methods().size();
    return List.of(
        plan.yaml(),
        "# Trials: %s (methods: %s, sweep points: %s, realisations: %s%s)"
            .formatted(
                plan.trialCount(),
                methods,
                plan.layout().variants().size() / methods,
                plan.layout().realisations(),
                plan.tuningTrials().isEmpty() ? "" : "; for tuning: " + plan.tuningTrials().size()),
        "# Memory needed: %s at most, for %s"
            .formatted(Words.size(need.bytes()), need.work().replaceAll("\\p{Cc}", " ")),
        "# Here: a heap of %s; trials at once: %s; kernel: %s"
            .formatted(Words.size(heap), need.atOnce(heap, threads), Vectors.describeKernel()));
  }

  private static List<String> row(Column column, ColumnRole role) {
    double[] finite = Arrays.stream(column.values()).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics summary = Arrays.stream(finite).summaryStatistics();
    boolean numbers = column.kind() == Column.Kind.NUMBER && summary.getCount() > 0;
    boolean constant = role == ColumnRole.STATE && summary.getMin() == summary.getMax();
    List<String> row =
        new ArrayList<>(
            List.of(
                Integer.toString(column.number()),
                column.name(),
                role.name().toLowerCase(Locale.ROOT) + (constant ? " (constant)" : ""),
                Integer.toString(column.missing())));
    double sd = Math.sqrt(StatUtils.populationVariance(finite));
    for (double statistic : List.of(summary.getMin(), summary.getMax(), summary.getAverage(), sd)) {
      row.add(
          numbers && Double.isFinite(statistic)
              ? Words.number(new BigDecimal(statistic).round(new MathContext(6)).doubleValue())
              : "");
    }
    return row;
  }
}
