package org.rafda.engine.internal.data.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/** Picks the delimiter that leaves the fewest digits stranded in cells that are not values. */
final class DelimiterChoice {
  /** In order of preference, for when two do equally well. */
  private static final List<Delimiter> CANDIDATES =
      List.of(Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.BAR, Delimiter.COMMA, Delimiter.BLANKS);

  private DelimiterChoice() {}

  static Delimiter of(Lines lines, List<String> sample, ReadOptions options, Notes notes) {
    Optional<String> given = options.get(ReadOption.DELIMITER);
    if (given.isPresent()) {
      return Delimiter.named(given.get());
    }

    Delimiter best = Delimiter.BLANKS;
    long lowest = Long.MAX_VALUE;
    for (Delimiter candidate : CANDIDATES) {
      boolean allowed = !(candidate.isComma() && options.is(ReadOption.DECIMAL, "comma"));
      if (candidate.isBlanks() ? lowest < Long.MAX_VALUE : allowed && isCommon(candidate, sample)) {
        long cost = cost(candidate, sample, lines);
        if (cost < lowest) {
          lowest = cost;
          best = candidate;
        }
      }
    }
    return options.has(ReadOption.DECIMAL) ? best : LoneComma.settle(best, lines, notes);
  }

  private static boolean isCommon(Delimiter delimiter, List<String> sample) {
    long count =
        sample.stream()
            .filter(
                line ->
                    line.indexOf(delimiter.character()) >= 0 && delimiter.split(line).size() > 1)
            .count();
    return 2 * count >= sample.size() && count > 0;
  }

  /**
   * The cost of a typical line, so that titles and broken lines have no say. Among equals, rows of
   * one width are better: tabs that only align columns come in runs of any length.
   */
  private static long cost(Delimiter delimiter, List<String> sample, Lines lines) {
    List<List<String>> rows = delimiter.split(sample);
    int width = Cells.usualWidth(rows);
    int[] stranded = new int[rows.size()];
    int ragged = 0;
    for (int i = 0; i < stranded.length; i++) {
      for (String cell : rows.get(i)) {
        stranded[i] += Cells.isValue(cell) ? 0 : Cells.digits(cell);
      }
      ragged += rows.get(i).size() == width ? 0 : 1;
    }
    Arrays.sort(stranded);
    boolean aligning =
        delimiter.character() == '\t' && ragged > 0 && isEven(lines.sample(0, lines.size()));
    return 2L * stranded[(stranded.length - 1) / 2] + (aligning ? 1 : 0);
  }

  private static boolean isEven(List<String> sample) {
    List<List<String>> rows = Delimiter.BLANKS.split(sample);
    int width = Cells.usualWidth(rows);
    return rows.stream().allMatch(row -> row.size() == width);
  }
}
