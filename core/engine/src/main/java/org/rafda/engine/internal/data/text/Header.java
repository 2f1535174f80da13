package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/** Finds the column names among the titles, units and comments above the data. */
final class Header {
  private static final Set<String> UNITS =
      Set.of(
          "-", "1", "%", "s", "ms", "sec", "min", "h", "hr", "d", "yr", "m", "mm", "cm", "km", "kg",
          "g", "V", "mV", "A", "mA", "K", "C", "degC", "deg", "rad", "Pa", "hPa", "kPa", "Hz", "W",
          "kW", "N", "ppm", "ppb", "a.u.", "unit", "units");
  private static final Set<String> PROSE =
      Words.setOf(
          """
          by of the from and with for is data comment generated created
          """);

  private final Body body;
  private final Notes notes;

  Header(Body body, Notes notes) {
    this.body = body;
    this.notes = notes;
  }

  /** One heading for each column, empty where the file gives none. */
  List<String> headings(ReadOptions options) {
    Optional<Lines.Line> line =
        options.is(ReadOption.HEADER, "none")
            ? Optional.empty()
            : options.has(ReadOption.HEADER)
                ? Optional.of(given(options.count(ReadOption.HEADER, 0)))
                : found();
    notes.decide(ReadOption.HEADER, line.isEmpty() ? "none" : "line " + line.get().number());
    notes.decide(ReadOption.SKIP, "the data start on line " + body.lineNumber(0));
    return line.isEmpty() ? Collections.nCopies(body.width(), "") : names(line.get());
  }

  private Lines.Line given(int number) {
    List<Lines.Line> lines = new ArrayList<>(above());
    lines.addAll(body.lines().comments());
    for (Lines.Line line : lines) {
      if (line.number() == number) {
        if (names(line).isEmpty()) {
          throw mismatch(line);
        }
        return line;
      }
    }
    throw notes.error("line " + number, "--header names this line, but it holds no names.");
  }

  private Optional<Lines.Line> found() {
    List<Lines.Line> above = above();
    Optional<Lines.Line> plain = best(above, false);
    if (plain.isPresent()) {
      Lines.Line nearest = above.get(above.size() - 1);
      if (nearest.number() > plain.get().number()
          && score(names(nearest)) >= score(names(plain.get()))) {
        notes.warn(
            "the names are taken from line %s. If they are on line %s, give --header %s."
                .formatted(plain.get().number(), nearest.number(), nearest.number()));
      }
      return plain;
    }
    Optional<Lines.Line> commented =
        best(
            body.lines().comments().stream()
                .filter(line -> line.number() < body.lineNumber(0))
                .toList(),
            true);
    if (commented.isEmpty() && !above.isEmpty()) {
      Lines.Line last = above.get(above.size() - 1);
      if (!body.delimiter().isBlanks()
          && last.number() == body.lineNumber(0) - 1
          && Cells.filledWidth(body.delimiter().split(last.text())) > 1) {
        throw mismatch(last);
      }
      notes.warn(
          last.quoted()
              + " does not name "
              + Words.count(body.width(), "column")
              + ", so it is taken for a title.");
    }
    return commented;
  }

  /** Of the lines that fit, just above the data, the one with the most names that are not units. */
  private Optional<Lines.Line> best(List<Lines.Line> lines, boolean commented) {
    Lines.Line best = null;
    int highest = -1;
    for (int i = lines.size() - 1; i >= Math.max(0, lines.size() - 4); i--) {
      List<String> names = names(lines.get(i));
      if (names.isEmpty() || (commented ? isProse(names) : isSentence(names))) {
        if (best != null || commented) {
          break;
        }
        continue;
      }
      // Of two lines that are otherwise as good, the names are the one that calls a column the
      // time.
      int score =
          2 * score(names)
              + (names.stream().anyMatch(name -> name.matches("(?i)t|(date|time|year).*")) ? 1 : 0);
      // Units follow the names, but a title of as many words would come before them.
      if (score > highest || (score == highest && !body.delimiter().isBlanks())) {
        highest = score;
        best = lines.get(i);
      }
    }
    return Optional.ofNullable(best);
  }

  /** The line's names if they fit the columns, or else none. */
  private List<String> names(Lines.Line line) {
    List<String> names = new ArrayList<>(body.delimiter().split(line.text()));
    if (body.delimiter().isBlanks() && names.size() != body.width()) {
      // Aligned names may hold single spaces, and a comment's names may have commas between them.
      for (String separator : List.of("\\s{2,}|\t", "\\s*,\\s*", "\n")) {
        List<String> spaced = List.of(line.text().strip().split(separator, -1));
        if (spaced.size() == body.width()) {
          return tidy(spaced);
        }
      }
    }
    if (Cells.filledWidth(names) == body.filled() - 1 && names.size() < body.width()) {
      unnamedColumn().ifPresent(index -> names.add(index, ""));
    }
    int width = Math.max(Cells.filledWidth(names), Math.min(names.size(), body.width()));
    boolean title = Cells.filledWidth(names) == 1 && body.filled() > 2;
    // An instrument may head a last column for remarks, and write no cell where there is none.
    boolean remarks =
        width == body.width() + 1 && names.get(width - 1).matches("(?i)(comment|note|remark)s?");
    return title || width < body.filled() || (width > body.width() && !remarks)
        ? List.of()
        : tidy(names.subList(0, width));
  }

  /** R and pandas leave out the name of the index; one name may cover a date and its time. */
  private OptionalInt unnamedColumn() {
    List<String> first = body.cells(0);
    if (first.size() < 2 || body.rows() < 2) {
      return OptionalInt.empty();
    }
    if (Timestamp.parse(first.get(0)).isPresent()) {
      return OptionalInt.of(first.get(1).contains(":") ? 1 : 0);
    }
    double step =
        DecimalMark.POINT.parse(body.cells(1).get(0)) - DecimalMark.POINT.parse(first.get(0));
    boolean index = step == 1 && Cells.digits(first.get(0)) == first.get(0).length();
    return index || body.text(0).startsWith("\"") ? OptionalInt.of(0) : OptionalInt.empty();
  }

  private List<Lines.Line> above() {
    return body.above().stream()
        .filter(
            line ->
                line.text().codePoints().anyMatch(Character::isLetterOrDigit)
                    && !line.text().startsWith("sep="))
        .toList();
  }

  private InvalidInputException mismatch(Lines.Line line) {
    int count = body.delimiter().split(line.text()).size();
    return notes.error(
        "line " + line.number() + ", column " + (Math.min(count, body.width()) + 1),
        "the header has %s but the rows have %s. Mend it, or give --delimiter, or --header none to ignore it."
            .formatted(Words.count(count, "name"), Words.count(body.width(), "cell")));
  }

  private static List<String> tidy(List<String> names) {
    return names.stream().map(Column::tidy).toList();
  }

  /** Whether words are the names of variables, and neither units nor a sentence. */
  static boolean namesVariables(List<String> words) {
    return 2 * score(words) >= Cells.filledWidth(words) && (words.size() == 1 || !isProse(words));
  }

  private static int score(List<String> names) {
    Set<String> distinct = new HashSet<>();
    for (String name : names) {
      boolean unit =
          name.isEmpty()
              || UNITS.contains(name)
              || "([\u00b0".indexOf(name.charAt(0)) >= 0
              || (name.contains("/") && name.length() < 7);
      if (!unit) {
        distinct.add(name);
      }
    }
    return distinct.size();
  }

  /** Whether words that happen to be as many as the columns are a title, such as "Run 7 of 12". */
  private boolean isSentence(List<String> words) {
    return body.delimiter().isBlanks()
        && words.stream().anyMatch(Cells::isValue)
        && words.stream().anyMatch(PROSE::contains);
  }

  private static boolean isProse(List<String> words) {
    for (String word : words) {
      if (PROSE.contains(word.toLowerCase(Locale.ROOT))
          || word.endsWith(":")
          || word.contains("=")
          || Cells.isValue(word)
          || word.startsWith("--")
          || (words.size() == 1 && word.contains(" "))) {
        return true;
      }
    }
    return false;
  }
}
