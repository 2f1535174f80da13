package org.rafda.engine.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rafda.api.Grid;
import org.rafda.engine.internal.model.Mask;
import org.rafda.engine.internal.model.Recording;
import org.rafda.engine.internal.model.Variables;
import org.rafda.engine.internal.npy.NpyWriter;

/** Results as arrays of the grid's shape, with NaN at its masked points. */
public final class GridArrays {
  /** An array, with its values a run at a time. */
  private record Named(String name, List<Integer> shape, Stream<double[]> values) {
    void write(OutputStream out) throws IOException {
      NpyWriter.write(out, shape.stream().mapToInt(Integer::intValue).toArray(), values);
    }
  }

  private final Grid grid;
  private final List<Named> arrays = new ArrayList<>();

  private GridArrays(Grid grid) {
    this.grid = grid;
  }

  /** Starts the arrays of a model's results for some data, if either lies on a grid. */
  static Optional<GridArrays> of(Variables variables, Recording data) {
    return variables.mask().map(Mask::learned).or(data.series().get(0)::grid).map(GridArrays::new);
  }

  /** Adds an array with the given leading axes, then the grid's, and then any of its variables. */
  void addField(String name, int[] leading, Stream<double[]> rows) {
    List<Integer> shape =
        Stream.of(
                Arrays.stream(leading),
                IntStream.range(0, grid.axes()).map(grid::length),
                IntStream.of(grid.fields()).filter(fields -> fields > 1))
            .flatMapToInt(axes -> axes)
            .boxed()
            .toList();
    arrays.add(new Named(name, shape, rows.map(this::atEveryPoint)));
  }

  /** Adds an array that is not a field, such as the times. */
  void add(String name, int[] shape, DoubleStream values) {
    arrays.add(new Named(name, Arrays.stream(shape).boxed().toList(), Stream.of(values.toArray())));
  }

  private double[] atEveryPoint(double[] row) {
    double[] values = new double[grid.points() * grid.fields()];
    Arrays.fill(values, Double.NaN);
    for (int v = 0; v < grid.columns(); v++) {
      values[grid.point(v) * grid.fields() + grid.field(v)] = row[v];
    }
    return values;
  }

  /** Writes the first array alone, as {@code numpy.save} does. */
  void writeFirst(OutputStream out) throws IOException {
    arrays.get(0).write(out);
  }

  /** Writes them all, as {@code numpy.savez} does. */
  void writeAll(OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Named array : arrays) {
        ZipEntry entry = new ZipEntry(array.name() + ".npy");
        entry.setTime(0); // The same results give the same bytes.
        zip.putNextEntry(entry);
        array.write(zip);
      }
    }
  }
}
