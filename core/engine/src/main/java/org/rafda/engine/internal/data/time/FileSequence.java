package org.rafda.engine.internal.data.time;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/** Tells whether files are the parts of one record, as an archive with a file for each day is. */
public final class FileSequence {
  /** How far a step may be from the usual one and count as that: months differ by a tenth. */
  private static final double SLACK = 0.15;

  /** The first and last times of a file, and its usual step, which is NaN if it has one time. */
  public record Span(double first, double last, double step) {}

  private FileSequence() {}

  /** The times of a table, if they never go back and can be compared with another file's. */
  public static Optional<Span> span(DataTable table, ReadOptions options, Notes notes) {
    CalendarColumns calendar = CalendarColumns.named(table.offGrid());
    double[] times =
        calendar.tellTime() && calendar.hasYear()
            ? calendar.seconds(table.rows())
            : table.offGrid().stream()
                .filter(column -> column.isAxis("T"))
                .map(Column::values)
                .findFirst()
                .orElse(new double[0]);
    DoubleSummaryStatistics range =
        Arrays.stream(times).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0 || options.is(ReadOption.TIME, "none")) {
      return Optional.empty();
    }
    Steps steps = new Steps(times, Trials.find(table, options, notes));
    return Optional.of(
            new Span(
                range.getMin(), range.getMax(), steps.rising() > 0 ? steps.median() : Double.NaN))
        .filter(span -> steps.falling() == 0);
  }

  /**
   * Whether files, in the order of their first times, have one step, do not overlap, and mostly
   * take up one step after the one before. Any other seam is then a gap like those within a file.
   */
  public static boolean isContinuous(List<Span> spans) {
    double[] seams =
        IntStream.range(1, spans.size())
            .mapToDouble(i -> spans.get(i).first - spans.get(i - 1).last)
            .sorted()
            .toArray();
    double usual = seams[(seams.length - 1) / 2];
    return seams[0] > 0
        && spans.stream().noneMatch(span -> Math.abs(span.step - usual) > SLACK * usual);
  }
}
