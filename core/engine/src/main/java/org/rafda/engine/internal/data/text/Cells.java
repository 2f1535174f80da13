package org.rafda.engine.internal.data.text;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.words.Words;

/** Tells what a cell holds: a value, a mark for a missing one, or words. */
final class Cells {
  private static final Set<String> MISSING =
      Words.setOf(
          """
          na n/a n.a. nan -nan +nan -nan(ind) nat null none missing <na> #n/a #nv - -- --- ? .
          """);
  private static final Set<String> INFINITE =
      Set.of("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity");
  private static final List<String> SPREADSHEET_ERRORS =
      List.of("#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?");

  private final List<String> markers;

  /** Takes the user's own {@code markers} for missing values as well as the usual ones. */
  Cells(List<String> markers) {
    this.markers = markers;
  }

  boolean isMissing(String cell) {
    return cell.isEmpty()
        || MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || markers.contains(cell)
        || isOverflow(cell);
  }

  /** Fortran fills a field that it cannot print with asterisks. */
  private static boolean isOverflow(String cell) {
    return cell.startsWith("**") && cell.replace("*", "").isEmpty();
  }

  /** Whether the cell is neither a value nor a mark for a missing one. */
  boolean isWords(String cell) {
    return !isValue(cell) && !isMissing(cell);
  }

  /** Whether the cell is a number, with either decimal mark, or a date or a time. */
  static boolean isValue(String cell) {
    return !Double.isNaN(DecimalMark.POINT.parse(cell))
        || !Double.isNaN(DecimalMark.COMMA.parse(cell))
        || isInfinite(cell)
        || startsWithSpreadsheetError(cell)
        || Timestamp.parse(cell).isPresent();
  }

  /** Whether the text is a number gone wrong, such as "12 kg" or "(3.5)", and not a label. */
  static boolean isNumeral(String text) {
    return !Character.isLetter(text.charAt(0)) && 2 * digits(text) >= text.length();
  }

  static boolean isInfinite(String cell) {
    return INFINITE.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean startsWithSpreadsheetError(String text) {
    return text.startsWith("#") && SPREADSHEET_ERRORS.stream().anyMatch(text::startsWith);
  }

  static int digits(String text) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
    }
    return digits;
  }

  /** The number of cells up to the last one that is not empty. */
  static int filledWidth(List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The most common number of cells in a row; the larger, if two are as common. */
  static int usualWidth(List<List<String>> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    int most = 0;
    for (List<String> row : rows) {
      int count = counts.getOrDefault(row.size(), 0) + 1;
      counts.put(row.size(), count);
      if (count > most || (count == most && row.size() > usual)) {
        most = count;
        usual = row.size();
      }
    }
    return usual;
  }
}
