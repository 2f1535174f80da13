package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** Picks the delimiter that leaves the fewest digits stranded in cells that are not values. */
record DelimiterChoice(Lines lines, Reading reading) {
  /** Tab, semicolon, bar and comma, in order of preference for when two do equally well. */
  private static final List<Character> MARKS = List.of('\t', ';', '|', ',');

  Delimiter delimiter() {
    ReadOptions options = reading.options();
    List<String> sample = lines.sample(options.isTransposed() ? 0 : options.headerLine());
    boolean commaIsTaken = options.is(ReadOption.DECIMAL, "comma");
    List<Delimiter> candidates = new ArrayList<>();
    for (char mark : commaIsTaken ? MARKS.subList(0, MARKS.indexOf(',')) : MARKS) {
      Delimiter candidate = new Delimiter(mark);
      Stream<String> marked = sample.stream().filter(line -> line.indexOf(mark) >= 0);
      long splits = marked.filter(line -> candidate.split(line).size() > 1).count();
      if (splits > 0 && 2 * splits >= sample.size()) {
        candidates.add(candidate);
      }
    }
    candidates.add(Delimiter.BLANKS);
    Delimiter best =
        Collections.min(candidates, Comparator.comparingLong(one -> cost(one, sample)));
    boolean open = best.equals(Delimiter.COMMA) && !options.has(ReadOption.DECIMAL);
    return open && isLoneDecimalComma() ? Delimiter.BLANKS : best;
  }

  /**
   * The cost of a typical line, so that titles and broken lines have no say. Among equals, rows of
   * one width are better: tabs that only align columns come in runs of any length.
   */
  private long cost(Delimiter delimiter, List<String> sample) {
    List<List<String>> rows = delimiter.split(sample);
    int[] stranded = rows.stream().mapToInt(DelimiterChoice::stranded).sorted().toArray();
    boolean aligning =
        delimiter.equals(Delimiter.TAB)
            && isRagged(rows)
            && !isRagged(Delimiter.BLANKS.split(lines.sample(0, lines.size())));
    return 2L * stranded[(stranded.length - 1) / 2] + (aligning ? 1 : 0);
  }

  private static int stranded(List<String> row) {
    return row.stream().filter(cell -> !Cells.isValue(cell)).mapToInt(Cells::digits).sum();
  }

  private static boolean isRagged(List<List<String>> rows) {
    return rows.stream().anyMatch(row -> row.size() != rows.get(0).size());
  }

  /** Whether lines such as {@code 12,5} hold one number with a decimal comma, and not two. */
  private boolean isLoneDecimalComma() {
    String last = lines.text(lines.size() - 1);
    if (Cells.digits(last) > 0 && !isNumber(last)) {
      return false;
    }
    int first =
        (int) IntStream.range(0, lines.size()).takeWhile(i -> !isNumber(lines.text(i))).count();
    List<String> sample = lines.sample(first, lines.size());
    if (sample.isEmpty() || !sample.stream().allMatch(DelimiterChoice::isNumber)) {
      return false;
    }
    if (first > 0) {
      return Delimiter.COMMA.split(lines.text(first - 1)).size() <= 1;
    }
    // Nobody writes a whole number as 05 or -0.
    if (sample.stream().anyMatch(line -> line.strip().matches("-0(,.*)?|.*,0.+"))) {
      return true;
    }
    if (hasCommentedPair() || countsUp() || hasUntrimmedZeros(Delimiter.COMMA.split(sample))) {
      return false;
    }
    Reading place = reading.at(lines.number(0), 1);
    throw place.error(
        "%s is ambiguous: it may be two whole numbers or one with a decimal comma. Give --delimiter comma or --decimal comma.",
        Words.quote(lines.text(0)));
  }

  private static boolean isNumber(String line) {
    return !Double.isNaN(DecimalMark.COMMA.ungrouped(line.strip()));
  }

  private boolean hasCommentedPair() {
    return lines.comments.stream()
        .filter(line -> line.number() == lines.number(0) - 1)
        .anyMatch(line -> Delimiter.COMMA.split(line.text()).size() == 2);
  }

  private boolean countsUp() {
    double[] firsts = new double[Math.min(lines.size(), 20)];
    Arrays.setAll(
        firsts, i -> DecimalMark.POINT.parse(Delimiter.COMMA.split(lines.text(i)).get(0)));
    return firsts.length > 2
        && IntStream.range(1, firsts.length).allMatch(i -> firsts[i] == firsts[i - 1] + 1);
  }

  /** Decimals have a fixed length, or else no zeros at the end. */
  private static boolean hasUntrimmedZeros(List<List<String>> rows) {
    List<String> seconds = rows.stream().filter(r -> r.size() == 2).map(r -> r.get(1)).toList();
    return seconds.stream().map(String::length).distinct().count() > 1
        && seconds.stream().anyMatch(cell -> cell.matches(".+0"));
  }
}
