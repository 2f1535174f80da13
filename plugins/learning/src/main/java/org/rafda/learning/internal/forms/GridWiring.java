package org.rafda.learning.internal.forms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.wiring.Edged;
import org.rafda.statespace.wiring.SkippingWiring;

/**
 * Each site of a grid sees every field at the points within a radius of it, in row-major order.
 *
 * <p>A point that is masked or beyond an open edge takes the site's own value, so that no gradient
 * points out of the domain. For each direction in which that happens anywhere, a further input
 * gives the share of the stencil's points on that side that are absent.
 *
 * @param neighbours the first column of each point of each site's stencil; −1 if it is absent
 * @param edges those shares, by direction and site
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GridWiring(Grid grid, int radius, boolean skip, int[][] neighbours, double[][] edges)
    implements SkippingWiring, Edged {
  public static final Format FORMAT = new Format("stencil", GridWiring::read);

  static GridWiring of(Grid grid, int radius, boolean skip) {
    List<int[]> stencil = stencil(grid, radius);
    int[][] neighbours = new int[grid.sites()][];
    Arrays.setAll(
        neighbours,
        site ->
            stencil.stream().mapToInt(to -> grid.neighbour(site * grid.fields(), to)).toArray());
    double[][] edges =
        IntStream.range(0, 2 * grid.axes())
            .mapToObj(way -> absentShares(stencil, neighbours, way / 2, way % 2 == 0 ? -1 : 1))
            .filter(shares -> Arrays.stream(shares).anyMatch(share -> share > 0))
            .toArray(double[][]::new);
    return new GridWiring(grid, radius, skip, neighbours, edges);
  }

  /** Returns the steps along each axis to each point. An axis of one point has no neighbours. */
  private static List<int[]> stencil(Grid grid, int radius) {
    int down = grid.axes() == 2 && grid.length(0) > 1 ? radius : 0;
    int across = grid.length(grid.axes() - 1) > 1 ? radius : 0;
    return IntStream.rangeClosed(-down, down)
        .boxed()
        .flatMap(
            i ->
                IntStream.rangeClosed(-across, across)
                    .filter(j -> Math.hypot(i, j) <= radius)
                    .mapToObj(j -> grid.axes() == 2 ? new int[] {i, j} : new int[] {j}))
        .toList();
  }

  private static double[] absentShares(
      List<int[]> stencil, int[][] neighbours, int axis, int sign) {
    int[] side =
        IntStream.range(0, stencil.size()).filter(k -> sign * stencil.get(k)[axis] > 0).toArray();
    return Arrays.stream(neighbours)
        .mapToDouble(near -> Arrays.stream(side).map(k -> near[k] < 0 ? 1 : 0).average().orElse(0))
        .toArray();
  }

  @Override
  public int variables() {
    return grid.columns();
  }

  @Override
  public int sites() {
    return grid.sites();
  }

  @Override
  public int inputs() {
    return neighbours[0].length * grid.fields() + edges.length;
  }

  /** A learner that knows nothing of edges gets the site's own value in their place. */
  @Override
  public int source(int site, int input) {
    int point = input / grid.fields();
    int first = point < neighbours[site].length ? neighbours[site][point] : -1;
    return (first < 0 ? site * grid.fields() : first) + input % grid.fields();
  }

  @Override
  public Wiring withSkip() {
    return new GridWiring(grid, radius, true, neighbours, edges);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("shape", Vectors.of(grid.axes(), grid::length));
    out.vector("wraps", Vectors.of(grid.axes(), axis -> grid.wraps(axis) ? 1 : 0));
    out.vector("masked", Vectors.of(grid.points(), p -> grid.column(p, 0) < 0 ? 1 : 0));
    out.number("fields", grid.fields());
    out.number("width", 2 * radius + 1);
    out.number("skip", skip ? 1 : 0);
  }

  private static GridWiring read(ArrayReader in) {
    double[] shape = in.vector("shape");
    double[] wraps = in.vector("wraps", shape.length);
    double[] masked = in.vector("masked", (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b));
    int fields = in.count("fields");
    int radius = in.count("width") / 2;
    boolean[] periodic = new boolean[shape.length];
    IntStream.range(0, shape.length).forEach(axis -> periodic[axis] = wraps[axis] != 0);
    int[] lengths = Arrays.stream(shape).mapToInt(length -> (int) length).toArray();
    Grid grid;
    try {
      grid =
          Grid.of(lengths).withWrapping(periodic).withFields(fields).withMask(p -> masked[p] != 0);
    } catch (InvalidInputException e) {
      throw in.corrupt(String.valueOf(e.getMessage()));
    }
    in.require(radius <= LocalForm.widestRadius(grid), "the stencil is wider than the grid");
    return of(grid, radius, in.number("skip") != 0);
  }
}
