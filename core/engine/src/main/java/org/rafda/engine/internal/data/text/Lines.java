package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;

/** The lines of a text that are neither blank nor comments, and the comments near its top. */
final class Lines {
  /** A line's text and its number in the file, from 1. */
  record Line(int number, String text) {}

  private static final int SAMPLE_SIZE = 200;
  private static final int KEPT_COMMENTS = 5000;
  private static final int LONGEST_QUOTED_CELL = 2000;

  private final String text;
  private final List<Line> comments = new ArrayList<>();

  /** The start, end and number of each line: far smaller than a string for each. */
  private int[] spans = new int[3 * 1024];

  private int size;
  private int lastBlankBetween;

  /** Finds the lines after the first {@code skip}. Any line end will do. */
  Lines(String file, int skip, Notes notes) {
    text =
        file.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n').replace("\032", "");
    int number = 1;
    int blank = 0;
    for (int start = 0; start < text.length(); number++) {
      int end = endOfLine(start);
      if (number > Limits.LINES || end - start > Limits.LINE_LENGTH) {
        throw notes.error(
            "line " + number,
            "the file is over the limit of "
                + Limits.LINES
                + " lines of "
                + Limits.LINE_LENGTH
                + " characters.");
      }
      String line = number <= skip ? "" : text.substring(start, end).strip();
      if (line.isEmpty()) {
        blank = number;
      } else if (isComment(line)) {
        keepComment(number, line);
      } else {
        int last = line.indexOf('"') < 0 ? end : endOfRecord(start, end);
        lastBlankBetween = blank;
        add(start, last, number);
        for (; end < last; end = endOfLine(end + 1)) {
          number++;
        }
      }
      start = end + 1;
    }
  }

  int size() {
    return size;
  }

  String text(int index) {
    return text.substring(spans[3 * index], spans[3 * index + 1]);
  }

  int number(int index) {
    return spans[3 * index + 2];
  }

  Line line(int index) {
    return new Line(number(index), text(index));
  }

  /** The comments, without their marks. */
  List<Line> comments() {
    return comments;
  }

  /** The number of the last blank line that has content after it, or 0. */
  int lastBlankBetween() {
    return lastBlankBetween;
  }

  /** Lines with digits, spread evenly over the file from line index {@code from} on. */
  List<String> sample(int from) {
    List<String> sample = new ArrayList<>();
    int stride = Math.max(1, (size - from) / SAMPLE_SIZE);
    for (int i = size - 1; i >= from; i -= stride) {
      if (Cells.digits(text(i)) > 0) {
        sample.add(text(i));
      }
    }
    return sample;
  }

  private static boolean isComment(String line) {
    return (line.charAt(0) == '#' && !Cells.startsWithSpreadsheetError(line))
        || line.charAt(0) == '%'
        || line.startsWith("//")
        || line.startsWith("```");
  }

  private void keepComment(int number, String line) {
    int start = 0;
    while (start < line.length() && line.charAt(start) == line.charAt(0)) {
      start++;
    }
    if (comments.size() < KEPT_COMMENTS && start < line.length() && line.charAt(0) != '`') {
      comments.add(new Line(number, line.substring(start).strip()));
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
        last = endOfLine(last + 1);
      }
    }
    return last;
  }

  private int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private void add(int start, int end, int number) {
    if (3 * size == spans.length) {
      spans = Arrays.copyOf(spans, 2 * spans.length);
    }
    spans[3 * size] = start;
    spans[3 * size + 1] = end;
    spans[3 * size + 2] = number;
    size++;
  }
}
