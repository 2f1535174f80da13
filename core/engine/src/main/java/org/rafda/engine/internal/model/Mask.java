package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.words.Words;

/**
 * The points of a grid that a model leaves out, such as land in a map of the sea. The model is
 * given all the columns, learns those of the other points, and gives all back.
 *
 * @param names the columns that the model is given
 * @param whole the grid on which those lie
 * @param learned the same grid without the masked points
 */
public record Mask(List<String> names, Grid whole, Grid learned) {
  private static final String GRID = "rafda.grid";

  /** Masks the points at which a variable has too few values, or never changes. */
  public static Optional<Mask> of(Measurements data, Findings findings) {
    return data.grid().map(grid -> new Mask(data.names(), grid, masked(grid, data, findings)));
  }

  private static Grid masked(Grid grid, Measurements data, Findings findings) {
    BitSet masked = new BitSet();
    BitSet measured = new BitSet();
    for (int v = 0; v < grid.columns(); v++) {
      long count = data.values(v).limit(Measurements.FEWEST_VALUES).count();
      if (count < Measurements.FEWEST_VALUES || !data.varies(v)) {
        masked.set(grid.point(v));
      }
      if (count > 0) {
        measured.set(grid.point(v));
      }
    }
    if (masked.cardinality() == grid.sites()) {
      return grid; // The columns are then refused, with the reason.
    }
    measured.and(masked);
    if (!measured.isEmpty()) {
      findings.warn(
          data.message(
              "at %s, such as that of column %s, a variable is constant or has fewer than %s values. Such points are masked, and so are missing in the results.",
              Words.count(measured.cardinality(), "point"),
              Words.quote(data.names().get(grid.column(measured.nextSetBit(0), 0))),
              Measurements.FEWEST_VALUES));
    }
    return grid.withMask(masked::get);
  }

  /** The place among all the columns of each that is learned. */
  private int[] kept() {
    return IntStream.range(0, learned.columns())
        .map(v -> whole.column(learned.point(v), learned.field(v)))
        .toArray();
  }

  /** The learned columns of a series that has them all. */
  public Series select(Series all) {
    return all.select(kept()).withGrid(learned);
  }

  /** The learned columns of a series among empty ones. Any further columns follow them. */
  Series spread(Series rows) {
    Series all = rows;
    if (learned.columns() < whole.columns()) {
      int[] sources =
          IntStream.concat(
                  IntStream.range(0, whole.columns())
                      .map(v -> learned.column(whole.point(v), whole.field(v))),
                  IntStream.range(learned.columns(), rows.variables()))
              .toArray();
      double[] empty = new double[rows.rows()];
      Arrays.fill(empty, Double.NaN);
      double[][] columns = new double[sources.length][];
      Arrays.setAll(columns, v -> sources[v] < 0 ? empty : rows.column(sources[v]));
      Stream<String> further = rows.columns().stream().skip(learned.columns());
      all =
          rows.select(new int[sources.length])
              .withColumns(Stream.concat(names.stream(), further).toList())
              .withValues(columns);
    }
    return all.variables() == whole.columns() ? all.withGrid(whole) : all;
  }

  /** Reads what {@link #write} wrote, given the names of the learned columns. */
  static Optional<Mask> read(ArrayReader in, List<String> learnedNames) {
    if (!in.has(GRID)) {
      return Optional.empty();
    }
    try {
      Grid whole = GridNumbers.grid(in.vector(GRID));
      Grid learned = GridNumbers.grid(in.vector(GRID + ".learned"));
      List<String> names = new ArrayList<>();
      for (int v = 0; v < whole.columns(); v++) {
        int own = learned.column(whole.point(v), whole.field(v));
        names.add(own < 0 ? in.text(GRID + ".column." + (v + 1)) : learnedNames.get(own));
      }
      Mask mask = new Mask(List.copyOf(names), whole, learned);
      if (Arrays.stream(mask.kept()).mapToObj(names::get).toList().equals(learnedNames)) {
        return Optional.of(mask);
      }
    } catch (IndexOutOfBoundsException | InvalidInputException e) {
      // Its numbers contradict each other, as they do below.
    }
    throw in.corrupt("its grid does not fit its columns");
  }

  void write(ArrayWriter out) {
    out.vector(GRID, GridNumbers.of(whole));
    out.vector(GRID + ".learned", GridNumbers.of(learned));
    for (int v = 0; v < names.size(); v++) {
      if (learned.column(whole.point(v), 0) < 0) {
        out.text(GRID + ".column." + (v + 1), names.get(v));
      }
    }
  }
}
