package org.rafda.cli.internal.commands;

import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.words.Words;

/** The forecast origins {@code from}, {@code from + step}, ... up to and including {@code to}. */
record Origins(int from, int to, int step) {

  /**
   * Reads {@code FROM:TO:STEP}, {@code FROM:TO} or one origin. No {@code TO} means the last row.
   */
  static Origins parse(String text, int rows) {
    String[] parts = text.strip().split(":", -1);
    if (!text.strip().matches("[0-9]{1,9}(:[0-9]{0,9}(:[0-9]{1,9})?)?")) {
      throw malformed(text);
    }
    int from = Integer.parseInt(parts[0]);
    int to =
        parts.length == 1
            ? from
            : parts[1].isEmpty() ? Math.max(from, rows) : Integer.parseInt(parts[1]);
    int step = parts.length == 3 ? Integer.parseInt(parts[2]) : 1;
    if (from < 1 || to < from || step < 1) {
      throw malformed(text);
    }
    int last = to - (to - from) % step;
    if (last > rows) {
      throw new InvalidInputException(
          "--origins asks for origin "
              + last
              + ", but the file has "
              + Words.count(rows, "data row")
              + ".");
    }
    return new Origins(from, last, step);
  }

  int count() {
    return (to - from) / step + 1;
  }

  /** At most {@code size} origins, from the one with index {@code first}. */
  int[] batch(int first, int size) {
    return IntStream.range(first, Math.min(count(), first + size))
        .map(i -> from + i * step)
        .toArray();
  }

  private static InvalidInputException malformed(String text) {
    return new InvalidInputException(
        "--origins takes FROM:TO:STEP, each at least 1 and with FROM at most TO, as in 8000:9000:10; not '"
            + text
            + "'.");
  }
}
