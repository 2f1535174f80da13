package org.rafda.engine.internal.data.text;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Reading;

/** Tells whether a first row is really a header whose names are numbers, and warns of the guess. */
final class NumericHeader {
  private static final int COMPARED_ROWS = 200;
  private static final int SHORTEST_SCALE = 5;

  private NumericHeader() {}

  static boolean opens(Body body) {
    RowShape shape = body.shape();
    List<List<String>> rows =
        IntStream.range(0, Math.min(body.rows(), COMPARED_ROWS))
            .mapToObj(body::cells)
            .filter(row -> row.size() == shape.width)
            .map(row -> row.subList(0, Math.max(1, shape.filled)))
            .toList();
    if (rows.size() < 2 || body.cells(0).size() != shape.width) {
      return false;
    }
    List<String> first = rows.get(0);
    List<List<String>> rest = rows.subList(1, rows.size());
    boolean scale = isScale(first) && !isScale(rest.get(0));
    if (first.get(0).isEmpty()) {
      // A first column of dates or row numbers may have no name.
      List<String> index = Lists.transform(rest, row -> row.get(0));
      List<String> names = first.subList(1, first.size());
      boolean indexed = counts(index, 0) || counts(index, 1) || Cells.isTime(index.get(0));
      return scale || indexed || counts(names, 0) || (names.size() > 1 && counts(names, 1));
    }
    Reading reading = body.lines().reading;
    String line = body.line(0).quoted();
    boolean numbering = counts(first, 0);
    boolean decimals = rest.get(0).stream().allMatch(cell -> cell.matches(".*[.,].*"));
    boolean labelled = shape.isLabelled(first) || (shape.startsWithWords(first) && scale);
    if (labelled || (numbering && (liesApart(rest) || (decimals && isWrittenApart(rest))))) {
      reading.warn(
          "%s is read as the header, though it has numbers. If it is data, give --header none.",
          line);
      return true;
    }
    if (numbering && (first.size() > 2 || (decimals && first.size() == 1))) {
      reading.warn(
          "%s is read as data. If it numbers the columns, as pandas does, give --header %s.",
          line, body.lineNumber(0));
    }
    return false;
  }

  /** Whether a line ends in dates, or in numbers that rise evenly, such as years or wavelengths. */
  private static boolean isScale(List<String> line) {
    List<String> names = line.stream().dropWhile(cell -> !Cells.isValue(cell)).toList();
    double[] steps = steps(names.stream().mapToDouble(NumericHeader::number).toArray());
    boolean even = Arrays.stream(steps).allMatch(s -> Math.abs(s - steps[0]) < 1e-6 * steps[0]);
    return names.size() >= SHORTEST_SCALE && (even || names.stream().allMatch(Cells::isTime));
  }

  private static boolean counts(List<String> cells, int from) {
    return IntStream.range(0, cells.size()).allMatch(j -> cells.get(j).equals("" + (from + j)));
  }

  /** Whether any of 0, 1, 2, ... lies far from the values below it. */
  private static boolean liesApart(List<List<String>> rows) {
    for (int j = 0; j < rows.get(0).size(); j++) {
      int column = j;
      double[] values =
          rows.stream()
              .mapToDouble(row -> number(row.get(column)))
              .filter(Double::isFinite)
              .toArray();
      double longest = Arrays.stream(steps(values)).map(Math::abs).max().orElse(0);
      if (values.length >= 10 && Math.abs(values[0] - j) > 4 * longest && longest > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether rows of decimals would not have written 0, 1, 2, ... as whole numbers. */
  private static boolean isWrittenApart(List<List<String>> rows) {
    boolean timeFromZero =
        rows.size() > 1
            && Math.abs(number(rows.get(1).get(0)) / number(rows.get(0).get(0)) - 2) < 1e-3;
    boolean wholeWithPoint = rows.stream().flatMap(List::stream).anyMatch(c -> c.endsWith(".0"));
    return wholeWithPoint || (rows.get(0).size() > 1 && !timeFromZero);
  }

  private static double[] steps(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
  }

  private static double number(String cell) {
    return DecimalMark.POINT.parse(cell.replace(',', '.'));
  }
}
