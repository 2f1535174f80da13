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
    return data.grid().map(grid -> of(data, grid, findings));
  }

  private static Mask of(Measurements data, Grid grid, Findings findings) {
    BitSet masked = new BitSet();
    BitSet measured = new BitSet();
    for (int v = 0; v < grid.columns(); v++) {
      long count = data.values(v).limit(Variables.FEWEST_VALUES).count();
      if (count < Variables.FEWEST_VALUES || data.values(v).distinct().limit(2).count() < 2) {
        masked.set(grid.point(v));
      }
      if (count > 0) {
        measured.set(grid.point(v));
      }
    }
    if (masked.cardinality() == grid.sites()) {
      return new Mask(data.names(), grid, grid); // The columns are then refused, with the reason.
    }
    measured.and(masked);
    if (!measured.isEmpty()) {
      findings.warn(
          "%s: at %s, such as that of column %s, a variable is constant or has fewer than %s values. Such points are masked, and so are missing in the results."
              .formatted(
                  data.source(),
                  Words.count(measured.cardinality(), "point"),
                  Words.quote(data.names().get(grid.column(measured.nextSetBit(0), 0))),
                  Variables.FEWEST_VALUES));
    }
    return new Mask(data.names(), grid, grid.withMask(masked::get));
  }

  /** The place among all the columns of each that is learned. */
  public int[] kept() {
    return IntStream.range(0, learned.columns())
        .map(v -> whole.column(learned.point(v), learned.field(v)))
        .toArray();
  }

  /** The learned columns of a series that has them all. */
  public Series select(Series all) {
    return all.select(kept()).withGrid(learned);
  }

  /** Values for the learned columns among NaN for the others. Any further values follow them. */
  public double[] spread(double[] values) {
    double[] all = new double[values.length + whole.columns() - learned.columns()];
    Arrays.fill(all, Double.NaN);
    int[] kept = kept();
    for (int v = 0; v < values.length; v++) {
      all[v < kept.length ? kept[v] : v + all.length - values.length] = values[v];
    }
    return all;
  }

  /** The learned columns of a series among empty ones. Any further columns follow them. */
  public Series spread(Series rows) {
    double[] empty = new double[rows.rows()];
    Arrays.fill(empty, Double.NaN);
    double[][] columns =
        Arrays.stream(spread(IntStream.range(0, rows.variables()).asDoubleStream().toArray()))
            .mapToObj(v -> Double.isNaN(v) ? empty : rows.column((int) v))
            .toArray(double[][]::new);
    Series all =
        Series.sharing(columns)
            .withColumns(
                Stream.concat(names.stream(), rows.columns().stream().skip(learned.columns()))
                    .toList())
            .withInterval(rows.interval());
    Series timed =
        rows.isEven()
            ? all.startingAt(rows.time(0))
            : all.withTimes(IntStream.range(0, rows.rows()).mapToDouble(rows::time).toArray())
                .withUsualStep(rows.interval());
    return columns.length == whole.columns() ? timed.withGrid(whole) : timed;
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
