package org.rafda.engine.internal.data;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;

/** How a list of named columns lies on a grid. */
public final class GridLayout {
  /** What the one variable of a grid is called if its columns have no names. */
  public static final String UNNAMED = "values";

  private static final Pattern PLACE =
      Pattern.compile("(?<=.)(_\\d+)+$|(?<=\\D)\\d+$|\\[[\\d, ]+]$");

  private GridLayout() {}

  /**
   * A grid with as many variables at each point as make up a number of columns.
   *
   * @throws InvalidInputException if the points do not divide them
   */
  public static Grid filled(Grid shape, int columns) {
    if (columns % shape.points() != 0) {
      throw new InvalidInputException(
          "a grid of %s needs a column for each of its %s points, or as many for each, and there %s"
              .formatted(shape, shape.points(), (columns == 1 ? "is 1" : "are " + columns)));
    }
    return shape.withFields(columns / shape.points());
  }

  /** A column's name without the numbers of its point: {@code sst} for {@code sst_3_17}. */
  public static String stem(String name) {
    return PLACE.matcher(name).replaceFirst("");
  }

  /** A name for each variable at a point, from columns in the grid's order. */
  public static List<String> fieldNames(List<String> names, Grid grid) {
    List<String> stems = names.stream().limit(grid.fields()).map(GridLayout::stem).toList();
    boolean named = !stems.contains("c") || !ExpectedColumns.isNumbered(names.get(0));
    if (named && Set.copyOf(stems).size() == stems.size()) {
      return stems;
    }
    return stems.size() == 1
        ? List.of(UNNAMED)
        : IntStream.rangeClosed(1, stems.size()).mapToObj(f -> "variable " + f).toList();
  }

  /**
   * The place among the names of each of a grid's columns. They are in its order already, unless
   * their stems show that one whole field follows another.
   */
  public static int[] order(List<String> names, Grid grid) {
    int points = grid.points();
    int fields = grid.fields();
    List<String> stems = names.stream().map(GridLayout::stem).toList();
    boolean inBlocks =
        Set.copyOf(stems).size() == fields
            && IntStream.range(0, stems.size())
                .allMatch(j -> stems.get(j).equals(stems.get(j / points * points)));
    return IntStream.range(0, names.size())
        .map(j -> inBlocks ? j % fields * points + j / fields : j)
        .toArray();
  }
}
