package org.rafda.engine.internal.data.text;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.text.Lines.Line;
import org.rafda.engine.internal.words.Words;

/** Finds the column names among the titles, units and comments above the data. */
final class Header {
  /** How many lines above the data the names may be. */
  static final int REACH = 4;

  private static final Set<String> UNITS =
      Words.setOf(
          "- 1 % s ms sec min h hr d yr m mm cm km kg g V mV A mA K C degC deg rad Pa hPa kPa Hz W kW N ppm ppb a.u. unit units");
  private static final Set<String> PROSE =
      Words.setOf("by of the from and with for is data comment generated created");

  private final Body body;
  private final RowShape shape;
  private final Reading reading;

  /** The lines with words between the first row and any other table above; of many, the nearest. */
  private final List<Line> above;

  Header(Body body) {
    this.body = body;
    shape = body.shape();
    reading = body.lines().reading;
    int first = body.indices()[0];
    above =
        IntStream.range(Math.max(body.top(), first - 100), first)
            .mapToObj(body.lines()::line)
            .filter(line -> line.text().codePoints().anyMatch(Character::isLetterOrDigit))
            .filter(line -> !line.text().startsWith("sep="))
            .toList();
  }

  /** One heading for each column, empty where the file gives none. */
  List<String> headings() {
    Optional<Line> line = reading.has(ReadOption.HEADER) ? given() : plain().or(this::commented);
    reading.decide(ReadOption.HEADER, line.map(found -> "line " + found.number()).orElse("none"));
    reading.decide(ReadOption.SKIP, "the data start on line " + body.lineNumber(0));
    return line.map(this::names).orElse(Collections.nCopies(shape.width, ""));
  }

  private Optional<Line> given() {
    int number = reading.options().headerLine();
    Optional<Line> line =
        Stream.concat(above.stream(), body.lines().comments.stream())
            .filter(other -> other.number() == number)
            .findFirst();
    if (line.isEmpty() && !reading.is(ReadOption.HEADER, "none")) {
      Reading place = reading.about(", line " + number);
      throw place.error("--header names this line, but it holds no names.");
    }
    if (line.isPresent() && names(line.get()).isEmpty()) {
      throw mismatch(line.get());
    }
    return line;
  }

  private Optional<Line> plain() {
    Optional<Line> best = best(above, false);
    if (best.isPresent()) {
      Line nearest = above.get(above.size() - 1);
      if (!nearest.equals(best.get()) && score(names(nearest)) >= score(names(best.get()))) {
        reading.warn(
            "the names are taken from line %s. If they are on line %s, give --header %2$s.",
            best.get().number(), nearest.number());
      }
    }
    return best;
  }

  private Optional<Line> commented() {
    int start = body.lineNumber(0);
    Optional<Line> best =
        best(body.lines().comments.stream().filter(c -> c.number() < start).toList(), true);
    if (best.isEmpty() && !above.isEmpty()) {
      Line last = above.get(above.size() - 1);
      int cells = Cells.filledWidth(shape.delimiter.split(last.text()));
      if (!shape.delimiter.isBlanks() && last.number() == start - 1 && cells > 1) {
        throw mismatch(last);
      }
      String columns = Words.count(shape.width, "column");
      reading.warn("%s does not name %s, so it is taken for a title.", last.quoted(), columns);
    }
    return best;
  }

  /** Of the lines that fit, just above the data, the one with the most names that are not units. */
  private Optional<Line> best(List<Line> lines, boolean commented) {
    Line best = null;
    int highest = -1;
    for (Line line : Iterables.limit(Lists.reverse(lines), REACH)) {
      List<String> names = names(line);
      boolean fits = !names.isEmpty() && !(commented ? isProse(names) : isSentence(names));
      if (!fits && (best != null || commented)) {
        break;
      }
      // Of two lines that are otherwise as good, the names are those that include the time.
      boolean timed = names.stream().anyMatch(name -> name.matches("(?i)t|(date|time|year).*"));
      int score = 2 * score(names) + (timed ? 1 : 0);
      // Units follow the names, but a title of as many words would come before them.
      if (fits && (score > highest || (score == highest && !shape.delimiter.isBlanks()))) {
        highest = score;
        best = line;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The line's names if they fit the columns, or else none. */
  private List<String> names(Line line) {
    List<String> names = new ArrayList<>(shape.delimiter.split(line.text()));
    if (shape.delimiter.isBlanks() && names.size() != shape.width) {
      // Aligned names may hold single spaces, and a comment's names may have commas between them.
      for (String separator : List.of("\\s{2,}|\t", "\\s*,\\s*", "\n")) {
        String[] spaced = line.text().strip().split(separator, -1);
        if (spaced.length == shape.width) {
          return Arrays.stream(spaced).map(Column::tidy).toList();
        }
      }
    }
    if (Cells.filledWidth(names) == shape.filled - 1 && names.size() < shape.width) {
      unnamedColumn().ifPresent(index -> names.add(index, ""));
    }
    int width = Math.max(Cells.filledWidth(names), Math.min(names.size(), shape.width));
    boolean title = Cells.filledWidth(names) == 1 && shape.filled > 2;
    // An instrument may head a last column for remarks, and write no cell where there is none.
    boolean remarks =
        width == shape.width + 1 && names.get(width - 1).matches("(?i)(comment|note|remark)s?");
    boolean fits = !title && width >= shape.filled && (width <= shape.width || remarks);
    return names.stream().limit(fits ? width : 0).map(Column::tidy).toList();
  }

  /** R and pandas leave out the name of the index; one name may cover a date and its time. */
  private OptionalInt unnamedColumn() {
    List<String> first = body.cells(0);
    if (first.size() < 2 || body.rows() < 2) {
      return OptionalInt.empty();
    }
    if (Cells.isTime(first.get(0))) {
      return OptionalInt.of(first.get(1).contains(":") ? 1 : 0);
    }
    double step =
        DecimalMark.POINT.parse(body.cells(1).get(0)) - DecimalMark.POINT.parse(first.get(0));
    boolean index = step == 1 && first.get(0).matches("\\d+");
    return index || body.line(0).text().startsWith("\"") ? OptionalInt.of(0) : OptionalInt.empty();
  }

  private InvalidInputException mismatch(Line line) {
    int count = shape.delimiter.split(line.text()).size();
    Reading place = reading.at(line.number(), Math.min(count, shape.width) + 1);
    return place.error(
        "the header has %s but the rows have %s. Mend it, or give --delimiter, or --header none to ignore it.",
        Words.count(count, "name"), Words.count(shape.width, "cell"));
  }

  /** Whether words are the names of variables, and neither units nor a sentence. */
  static boolean namesVariables(List<String> words) {
    return 2 * score(words) >= Cells.filledWidth(words) && (words.size() == 1 || !isProse(words));
  }

  private static int score(List<String> names) {
    return (int) names.stream().filter(name -> !isUnit(name)).distinct().count();
  }

  private static boolean isUnit(String name) {
    return UNITS.contains(name) || name.matches("(?s)|[(\\[\u00b0].*|(?=.*/).{1,6}");
  }

  /** Whether words that happen to be as many as the columns are a title, such as "Run 7 of 12". */
  private boolean isSentence(List<String> words) {
    return shape.delimiter.isBlanks()
        && Cells.hasValue(words)
        && words.stream().anyMatch(PROSE::contains);
  }

  private static boolean isProse(List<String> words) {
    return (words.size() == 1 && words.get(0).contains(" "))
        || words.stream().anyMatch(word -> PROSE.contains(word.toLowerCase(Locale.ROOT)))
        || words.stream().anyMatch(word -> word.matches("(?s).*(:|=.*)|--.*"))
        || Cells.hasValue(words);
  }
}
