package org.rafda.engine.internal.data.text;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.words.Words;

/** Tells what a cell holds: a value, a mark for a missing one, or words. */
final class Cells {
  private static final Set<String> MISSING =
      Words.setOf(
          "na n/a n.a. nan -nan +nan -nan(ind) nat null none missing <na> #n/a #nv - -- --- ? .");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV|DIV/0!|VALUE!|REF!|NUM!|NAME\\?)");

  private Cells() {}

  /** Whether a cell has a usual mark for a missing value, or one of the user's. */
  static boolean isMissing(String cell, List<String> markers) {
    // Fortran fills a field that it cannot print with asterisks.
    boolean overflow = cell.startsWith("**") && cell.replace("*", "").isEmpty();
    return cell.isEmpty()
        || overflow
        || MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || markers.contains(cell);
  }

  /** Whether the cell is a number, with either decimal mark, or a date or a time. */
  static boolean isValue(String cell) {
    return !Double.isNaN(DecimalMark.POINT.parse(cell))
        || !Double.isNaN(DecimalMark.COMMA.parse(cell))
        || isInfinite(cell)
        || startsWithSpreadsheetError(cell)
        || isTime(cell);
  }

  static boolean isTime(String cell) {
    return Timestamp.parse(cell).isPresent();
  }

  /** Whether the text is a number gone wrong, such as "12 kg" or "(3.5)", and not a label. */
  static boolean isNumeral(String text) {
    return !Character.isLetter(text.charAt(0)) && 2 * digits(text) >= text.length();
  }

  static boolean isInfinite(String cell) {
    return INFINITE.matcher(cell).matches();
  }

  static boolean startsWithSpreadsheetError(String text) {
    return SPREADSHEET_ERROR.matcher(text).lookingAt();
  }

  static int digits(String text) {
    return CharMatcher.forPredicate(Character::isDigit).countIn(text);
  }

  static boolean hasValue(List<String> row) {
    return row.stream().anyMatch(Cells::isValue);
  }

  /** The number of cells up to the last one that is not empty. */
  static int filledWidth(List<String> row) {
    return row.size() - (int) Lists.reverse(row).stream().takeWhile(String::isEmpty).count();
  }

  /** The most common number of cells in a row; the larger, if two are as common. */
  static int usualWidth(List<List<String>> rows) {
    Multiset<Integer> widths = HashMultiset.create(Lists.transform(rows, List::size));
    Comparator<Integer> common = Comparator.comparingInt(widths::count);
    return widths.stream().max(common.thenComparingInt(width -> width)).orElse(0);
  }
}
