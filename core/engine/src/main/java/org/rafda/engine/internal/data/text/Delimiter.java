package org.rafda.engine.internal.data.text;

import com.google.common.base.Splitter;
import com.google.common.collect.BiMap;
import com.google.common.collect.ImmutableBiMap;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.ReadOption;

/** What separates the cells of a line. A space stands for any run of blanks. */
record Delimiter(char character) {
  static final Delimiter TAB = new Delimiter('\t');
  static final Delimiter COMMA = new Delimiter(',');
  static final Delimiter BLANKS = new Delimiter(' ');

  private static final BiMap<String, Character> NAMES =
      ImmutableBiMap.of("tab", '\t', "semicolon", ';', "comma", ',', "blanks", ' ');

  /** A no-break space is a blank too, except between digits, where it separates thousands. */
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"|((?:[^ \t\u00a0]++|(?<=\\d)\u00a0(?=\\d))++)");

  /** The numbers of a vector, as in {@code 0.1 (1 2 3)}, are cells. A lone (3) may mean -3. */
  private static final Pattern VECTOR = Pattern.compile("[(\\[] *+[-+.0-9eE]++ ++[-+.0-9]");

  static Delimiter named(String name) {
    Character known = NAMES.get(name.replace("\\t", "tab").replace("space", "blanks"));
    if (known == null && (name.length() != 1 || "\"\r\n".contains(name))) {
      throw ReadOption.DELIMITER.invalid(name, "comma, semicolon, tab, blanks or one character");
    }
    return new Delimiter(known == null ? name.charAt(0) : known);
  }

  String name() {
    return NAMES.inverse().getOrDefault(character, String.valueOf(character));
  }

  boolean isBlanks() {
    return character == ' ';
  }

  /** The cells of a line, without their quotes and padding, or a comment after the last number. */
  List<String> split(String line) {
    boolean quoted = line.indexOf('"') >= 0;
    if (isBlanks()) {
      Matcher words = WORD.matcher(quoted ? line : withoutBrackets(withoutComment(line)));
      return words.results().map(word -> trim(word.group(word.group(1) == null ? 2 : 1))).toList();
    }
    List<String> cells =
        quoted
            ? QuotedLine.split(line, character)
            : Splitter.on(character).splitToList(withoutComment(line));
    return cells.stream().map(Delimiter::trim).toList();
  }

  List<List<String>> split(List<String> lines) {
    return lines.stream().map(this::split).toList();
  }

  private static String withoutComment(String line) {
    int mark = line.indexOf('#');
    if (mark < 1 || Cells.startsWithSpreadsheetError(line.substring(mark))) {
      return line;
    }
    String before = line.substring(0, mark);
    return before.matches("(?s).*\\d\\s+") ? before.stripTrailing() : line;
  }

  private static String withoutBrackets(String line) {
    boolean vectors =
        VECTOR.matcher(line).find()
            && line.chars().noneMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E');
    return vectors ? line.replaceAll("[()\\[\\]]", " ") : line;
  }

  private static String trim(String cell) {
    String bare = cell.replace('\u00a0', ' ').strip();
    boolean quoted = bare.length() > 1 && bare.startsWith("'") && bare.endsWith("'");
    return quoted ? bare.substring(1, bare.length() - 1).strip() : bare;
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
    int at = from;
    for (int j = 0; j < values.length; j++) {
      int end = mark.scan(text, pastPadding(text, at, to), to, values, j);
      at = end < 0 ? end : pastPadding(text, end, to);
      boolean more = j + 1 < values.length;
      if (end < 0
          || (more && (at == to || (isBlanks() ? at == end : text.charAt(at++) != character)))) {
        return false;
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
    static List<String> split(String line, char delimiter) {
      // The limits that matter are the file's, which have their own messages.
      CsvRecordHandler cells = CsvRecordHandler.builder().maxFields(Limits.LINE_LENGTH + 1).build();
      var format = CsvReader.builder().skipEmptyLines(false);
      try (var reader =
          format
              .fieldSeparator(delimiter)
              .trimWhitespacesAroundQuotes(delimiter != '\t')
              .build(cells, line)) {
        return reader.iterator().next().getFields();
      } catch (CsvParseException | IOException | IllegalArgumentException e) {
        // The stray quote stays in its cell, where it is reported.
        return Splitter.on(delimiter).splitToList(line);
      }
    }
  }
}
