package org.rafda.engine.internal.data.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.ReadOption;

/** What separates the cells of a line. A space stands for any run of blanks. */
record Delimiter(char character) {
  static final Delimiter TAB = new Delimiter('\t');
  static final Delimiter SEMICOLON = new Delimiter(';');
  static final Delimiter BAR = new Delimiter('|');
  static final Delimiter COMMA = new Delimiter(',');
  static final Delimiter BLANKS = new Delimiter(' ');

  /** A no-break space is a blank too, except between digits, where it separates thousands. */
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"|((?:[^ \t\u00a0]++|(?<=\\d)\u00a0(?=\\d))++)");

  private static final Pattern VECTOR = Pattern.compile("[(\\[] *+[-+.0-9eE]++ ++[-+.0-9]");

  static Delimiter named(String name) {
    return switch (name) {
      case "tab", "\\t" -> TAB;
      case "semicolon" -> SEMICOLON;
      case "comma" -> COMMA;
      case "blanks", "space" -> BLANKS;
      default -> {
        if (name.length() != 1 || "\"\r\n".contains(name)) {
          throw ReadOption.DELIMITER.invalid(
              name, "comma, semicolon, tab, blanks or one character");
        }
        yield new Delimiter(name.charAt(0));
      }
    };
  }

  String name() {
    return switch (character) {
      case '\t' -> "tab";
      case ';' -> "semicolon";
      case ',' -> "comma";
      case ' ' -> "blanks";
      default -> String.valueOf(character);
    };
  }

  boolean isBlanks() {
    return character == ' ';
  }

  boolean isComma() {
    return character == ',';
  }

  /** The cells of a line, without their quotes and padding, or a comment after the last number. */
  List<String> split(String line) {
    if (line.indexOf('"') >= 0) {
      return isBlanks() ? splitAtBlanks(line) : splitQuoted(line);
    }
    String content = withoutComment(line);
    return isBlanks() ? splitAtBlanks(withoutBrackets(content)) : splitPlain(content);
  }

  List<List<String>> split(List<String> lines) {
    return lines.stream().map(this::split).toList();
  }

  /**
   * Reads a line of plain numbers where it lies in a text, without making a string of each cell.
   *
   * @return false if the line is anything else, or has another number of cells
   */
  boolean scan(String text, int from, int to, DecimalMark mark, double[] values) {
    if (character == mark.character() || ",;\t| ".indexOf(character) < 0) {
      return false;
    }
    int at = pastPadding(text, from, to);
    for (int j = 0; j < values.length; j++) {
      int end = mark.scan(text, at, to, values, j);
      if (end < 0) {
        return false;
      }
      at = pastPadding(text, end, to);
      if (j + 1 < values.length) {
        if (at == to || (isBlanks() ? at == end : text.charAt(at++) != character)) {
          return false;
        }
        at = pastPadding(text, at, to);
      }
    }
    return at == to;
  }

  private int pastPadding(String text, int from, int to) {
    int at = from;
    while (at < to && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && isBlanks()))) {
      at++;
    }
    return at;
  }

  private List<String> splitPlain(String line) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int end = line.indexOf(character); end >= 0; end = line.indexOf(character, start)) {
      cells.add(trim(line.substring(start, end)));
      start = end + 1;
    }
    cells.add(trim(line.substring(start)));
    return cells;
  }

  private List<String> splitQuoted(String line) {
    try {
      return QuotedLine.split(line, character).stream().map(Delimiter::trim).toList();
    } catch (IllegalArgumentException e) {
      return splitPlain(line); // The stray quote stays in its cell, where it is reported.
    }
  }

  private static List<String> splitAtBlanks(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> trim(word.group(word.group(1) == null ? 2 : 1)))
        .toList();
  }

  private static String withoutComment(String line) {
    int mark = line.indexOf('#');
    if (mark < 1
        || !Character.isWhitespace(line.charAt(mark - 1))
        || Cells.startsWithSpreadsheetError(line.substring(mark))) {
      return line;
    }
    String before = line.substring(0, mark).stripTrailing();
    return !before.isEmpty() && Character.isDigit(before.charAt(before.length() - 1))
        ? before
        : line;
  }

  /** The numbers of a vector, as in {@code 0.1 (1 2 3)}, are cells. A lone (3) may mean -3. */
  private static String withoutBrackets(String line) {
    boolean vectors =
        (line.indexOf('(') >= 0 || line.indexOf('[') >= 0)
            && line.chars().noneMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E')
            && VECTOR.matcher(line).find();
    return vectors ? line.replaceAll("[()\\[\\]]", " ") : line;
  }

  private static String trim(String cell) {
    String bare = cell.replace('\u00a0', ' ').strip();
    return bare.length() > 1 && bare.startsWith("'") && bare.endsWith("'")
        ? bare.substring(1, bare.length() - 1).strip()
        : bare;
  }

  /**
   * A line that {@link #split} turns back into the cells, unless this is blanks and one is empty.
   */
  String join(List<String> cells) {
    StringJoiner line = new StringJoiner(String.valueOf(character));
    for (String cell : cells) {
      boolean plain = cell.chars().noneMatch(c -> c == character || "\"#%@/".indexOf(c) >= 0);
      line.add((plain ? cell : '"' + cell.replace("\"", "\"\"") + '"').replaceAll("[\r\n]", " "));
    }
    return line.toString();
  }

  /** Apart, so that a file with no quotes never loads the CSV library. */
  private static final class QuotedLine {
    private QuotedLine() {}

    static List<String> split(String line, char delimiter) {
      // The limits that matter are the file's, which have their own messages.
      CsvRecordHandler cells = CsvRecordHandler.builder().maxFields(Limits.LINE_LENGTH + 1).build();
      try (CsvReader<CsvRecord> reader =
          CsvReader.builder()
              .fieldSeparator(delimiter)
              .trimWhitespacesAroundQuotes(delimiter != '\t')
              .skipEmptyLines(false)
              .build(cells, line)) {
        return reader.iterator().next().getFields();
      } catch (CsvParseException | IOException e) {
        throw new IllegalArgumentException(e);
      }
    }
  }
}
