package org.rafda.engine.internal.data.text;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** The lines of a text that are neither blank nor comments, and the comments near its top. */
final class Lines {
  /** A line's text and its number in the file, from 1. */
  record Line(int number, String text) {
    /** The line in a message. */
    String quoted() {
      return "line " + number + " (" + Words.quote(text) + ")";
    }
  }

  private static final int SAMPLE_SIZE = 200;
  private static final int SHORTEST_RUN = 3;
  private static final Pattern SETTING = Pattern.compile("\\s*+\\p{L}[\\p{L} _]*+[:=]");
  private static final int KEPT_COMMENTS = 5000;
  private static final int LONGEST_QUOTED_CELL = 2000;

  final Reading reading;

  /** The comments, without their marks. */
  final List<Line> comments = new ArrayList<>();

  /** The number of the last blank line that has content after it, or 0. */
  int lastBlankBetween;

  private final String text;

  /** The start, end and number of each line: far smaller than a string for each. */
  private final int[] spans;

  private final int[] shapes;

  /** Finds the lines after the first {@code skip}. Any line end will do. */
  Lines(String file, int skip, Reading reading) {
    this.reading = reading;
    String unix = file.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    text = unix.replace("\032", "");
    spans = split(skip);
    shapes = IntStream.range(0, spans.length / 3).map(this::shape).toArray();
  }

  private int[] split(int skip) {
    ImmutableIntArray.Builder found = ImmutableIntArray.builder();
    int number = 1;
    int blank = 0;
    GraceLegends legends = new GraceLegends();
    int quote = -1;
    for (int start = 0; start < text.length(); number++) {
      int end = next('\n', start);
      if (end - start > Limits.LINE_LENGTH) {
        Reading line = reading.about(", line " + number);
        throw line.error("it is over the limit of %s characters in a line.", Limits.LINE_LENGTH);
      }
      if (quote < start) {
        quote = next('"', start);
      }
      // A line that starts as a number does is data, and need not be copied to see that.
      String line =
          number <= skip ? "" : startsNumber(start, end) ? "0" : text.substring(start, end).strip();
      if (line.isEmpty()) {
        blank = number;
      } else if (GraceLegends.isDirective(line)) {
        legends.read(line, number);
      } else if (isComment(line)) {
        keepComment(number, line);
      } else {
        int last = quote >= end ? end : endOfRecord(start, end);
        lastBlankBetween = blank;
        found.add(start).add(last).add(number);
        for (; end < last; end = next('\n', end + 1)) {
          number++;
        }
      }
      start = end + 1;
    }
    legends.header().ifPresent(comments::add);
    return found.build().toArray();
  }

  int size() {
    return shapes.length;
  }

  String text(int index) {
    return text.substring(spans[3 * index], spans[3 * index + 1]);
  }

  /** Reads a line that is nothing but plain numbers, as many as there is room for; else false. */
  boolean scan(int index, Delimiter delimiter, DecimalMark mark, double[] values) {
    return delimiter.scan(text, spans[3 * index], spans[3 * index + 1], mark, values);
  }

  /** Whether a character stands in any of some lines, which are in order. */
  boolean has(char character, int[] indices) {
    // One search of the whole text is much the quicker way to find that it does not.
    return next(character, spans[3 * indices[0]]) < text.length()
        && Arrays.stream(indices).anyMatch(index -> text(index).indexOf(character) >= 0);
  }

  int number(int index) {
    return spans[3 * index + 2];
  }

  Line line(int index) {
    return new Line(number(index), text(index));
  }

  /** The index of the first line whose number is above {@code number}. */
  int indexAfter(int number) {
    return (int) IntStream.range(0, size()).takeWhile(index -> number(index) <= number).count();
  }

  /**
   * Lines that are surely data: some of the run of lines of one shape that has the most digits.
   * Where a header's line is given, and not 0, it is the first run below that.
   */
  List<String> sample(int header) {
    int start = indexAfter(header);
    int bestFrom = start;
    int bestTo = size();
    long most = 0;
    for (int from = start, to; from < size() && (header == 0 || most == 0); from = to) {
      long digits = weight(from);
      for (to = from + 1; to < size() && shapes[to] == shapes[from]; to++) {
        digits += to - from < SAMPLE_SIZE ? weight(to) : digits / (to - from);
      }
      if (to - from >= SHORTEST_RUN && digits > most) {
        most = digits;
        bestFrom = from;
        bestTo = to;
      }
    }
    return sample(bestFrom, bestTo);
  }

  /** Lines with digits, spread evenly between two indices. */
  List<String> sample(int from, int to) {
    int stride = Math.max(1, (to - from) / SAMPLE_SIZE);
    return IntStream.iterate(to - 1, i -> i >= from, i -> i - stride)
        .mapToObj(this::text)
        .filter(line -> Cells.digits(line) > 0)
        .toList();
  }

  /**
   * The first line from an index on that, at a glance, is not numbers shaped like the one before.
   */
  int pastNumbers(int from) {
    int index = from;
    while (index < size()
        && shapes[index] == shapes[index - 1]
        && startsNumber(spans[3 * index], spans[3 * index + 1])) {
      index++;
    }
    return index;
  }

  /** A line such as "Rate: 100" is a setting, however many like it there are. */
  boolean isSetting(int index) {
    return SETTING.matcher(text(index)).lookingAt();
  }

  private int weight(int index) {
    return isSetting(index) ? 0 : Cells.digits(text(index));
  }

  /** A code for how many cells a line has, before its delimiter is known. */
  private int shape(int index) {
    int semicolons = 0;
    int commas = 0;
    int words = 0;
    boolean quoted = false;
    int blank = spans[3 * index] - 1;
    int end = spans[3 * index + 1];
    for (int at = blank + 1; at < end; at++) {
      char c = text.charAt(at);
      words += at == blank + 1 && c > ' ' && !quoted ? 1 : 0;
      if (c >= '-' && c <= '9') {
        at = pastDigits(at + 1, end) - 1;
      } else if (c <= ' ') {
        blank = at;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted) {
        semicolons += c == ';' || c == '|' ? 1 : 0;
        commas += c == ',' ? 1 : 0;
      }
    }
    return semicolons > 0 ? 3 * semicolons : commas > 0 ? 3 * commas + 1 : 3 * words + 2;
  }

  private int pastDigits(int from, int end) {
    int at = from;
    while (at < end && (char) (text.charAt(at) - '-') <= '9' - '-') {
      at++;
    }
    return at;
  }

  private static boolean isComment(String line) {
    return (line.charAt(0) == '#' && !Cells.startsWithSpreadsheetError(line))
        || line.charAt(0) == '%'
        || line.startsWith("//")
        || line.startsWith("```");
  }

  private void keepComment(int number, String line) {
    String words = CharMatcher.is(line.charAt(0)).trimLeadingFrom(line);
    if (comments.size() < KEPT_COMMENTS && !words.isEmpty() && line.charAt(0) != '`') {
      comments.add(new Line(number, words.strip()));
    }
  }

  /** A quoted cell may hold line ends, as a spreadsheet's wrapped headings do. */
  private int endOfRecord(int start, int end) {
    int opening = -1;
    int last = end;
    for (int i = start; i < last; i++) {
      if (text.charAt(i) == '"') {
        boolean opens = opening < 0 && (i == start || ",;\t\"".indexOf(text.charAt(i - 1)) >= 0);
        opening = opens ? i : -1;
      }
      if (i == last - 1 && opening >= 0) {
        if (last == text.length() || last - end > LONGEST_QUOTED_CELL) {
          return end;
        }
        last = next('\n', last + 1);
      }
    }
    return last;
  }

  private boolean startsNumber(int start, int end) {
    int at = start;
    while (at < end && " \t-".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < end && Character.isDigit(text.charAt(at));
  }

  /** Returns where a character next stands, or else the end of the text. */
  private int next(char character, int from) {
    int at = text.indexOf(character, from);
    return at < 0 ? text.length() : at;
  }
}
