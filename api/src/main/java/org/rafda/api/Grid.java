package org.rafda.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An immutable, evenly spaced grid of one or two axes, on which the columns of a series lie.
 *
 * <p><em>Points</em> are numbered in row-major order: the last axis runs fastest. A point that is
 * masked, such as land in a map of the sea, has no columns; the others are the <em>sites</em>, in
 * the same order. Each site holds the same {@link #fields}, side by side, so field f of site s is
 * column s · fields + f.
 */
public final class Grid implements Geometry {
  private final int[] shape;
  private final boolean[] wraps;
  private final int fields;

  /** The point of each site, in ascending order. */
  private final int[] points;

  private Grid(int[] shape, boolean[] wraps, int fields, int[] points) {
    this.shape = shape;
    this.wraps = wraps;
    this.fields = fields;
    this.points = points;
  }

  /**
   * Returns a grid of one field with open edges and no mask.
   *
   * @throws InvalidInputException unless there are one or two axes, each of at least one point
   */
  public static Grid of(int... shape) {
    if (shape.length < 1 || shape.length > 2 || Arrays.stream(shape).anyMatch(n -> n < 1)) {
      throw new InvalidInputException(
          "a grid has one or two axes, each of at least one point, not " + Arrays.toString(shape));
    }
    long count = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
    if (count > 100_000_000) {
      throw new InvalidInputException("a grid of " + count + " points is too large");
    }
    return new Grid(
        shape.clone(), new boolean[shape.length], 1, IntStream.range(0, (int) count).toArray());
  }

  /** Returns this grid with each axis periodic or open, as its flag says. */
  public Grid withWrapping(boolean... periodic) {
    if (periodic.length != axes()) {
      throw new InvalidInputException(
          "wrapping is given for " + periodic.length + " axes, but the grid has " + axes());
    }
    return new Grid(shape, periodic.clone(), fields, points);
  }

  /** Returns this grid with so many variables at each site. */
  public Grid withFields(int count) {
    if (count < 1) {
      throw new InvalidInputException("a grid holds at least one field, not " + count);
    }
    return new Grid(shape, wraps, count, points);
  }

  /**
   * Returns this grid without the sites at the points that a test picks.
   *
   * @throws InvalidInputException if no site is left
   */
  public Grid withMask(IntPredicate masked) {
    int[] kept = Arrays.stream(points).filter(masked.negate()).toArray();
    if (kept.length == 0) {
      throw new InvalidInputException("every point of the grid is masked");
    }
    return new Grid(shape, wraps, fields, kept);
  }

  /** Returns the number of axes: 1 or 2. */
  public int axes() {
    return shape.length;
  }

  /** Returns the number of points along an axis. */
  public int length(int axis) {
    return shape[axis];
  }

  /** Tells whether an axis is periodic. */
  public boolean wraps(int axis) {
    return wraps[axis];
  }

  /** Returns the number of points, masked ones included. */
  public int points() {
    return axes() == 1 ? shape[0] : shape[0] * shape[1];
  }

  /** Returns the number of points that are not masked. */
  public int sites() {
    return points.length;
  }

  /** Returns the number of variables at each site. */
  public int fields() {
    return fields;
  }

  /** Returns the number of columns: one for each field at each site. */
  public int columns() {
    return sites() * fields;
  }

  /** Refuses data that have another number of columns. */
  void requireColumns(int count) {
    if (columns() != count) {
      throw new InvalidInputException(
          "the grid %s holds %s values, but there are %s columns"
              .formatted(this, columns(), count));
    }
  }

  /** Returns the point at which a column lies. */
  public int point(int column) {
    return points[column / fields];
  }

  /** Returns the field that a column belongs to. */
  public int field(int column) {
    return Objects.checkIndex(column, columns()) % fields;
  }

  /** Returns a column's index along an axis. */
  public int coordinate(int column, int axis) {
    int last = shape[axes() - 1];
    return Objects.checkIndex(axis, axes()) == axes() - 1
        ? point(column) % last
        : point(column) / last;
  }

  /** Returns the column of a field at a point, or −1 if the point is masked. */
  public int column(int point, int field) {
    int site = Arrays.binarySearch(points, Objects.checkIndex(point, points()));
    return site < 0 ? -1 : site * fields + Objects.checkIndex(field, fields);
  }

  /**
   * Returns the column of the same field that lies some steps away along each axis, or −1 if that
   * is masked or beyond an open edge.
   */
  public int neighbour(int column, int... steps) {
    int point = 0;
    for (int axis = 0; axis < axes(); axis++) {
      int index = coordinate(column, axis) + steps[axis];
      if (!wraps[axis] && (index < 0 || index >= shape[axis])) {
        return -1;
      }
      point = point * shape[axis] + Math.floorMod(index, shape[axis]);
    }
    return column(point, field(column));
  }

  /** Returns the Euclidean distance between two columns, the short way round a periodic axis. */
  @Override
  public double distance(int a, int b) {
    double square = 0;
    for (int axis = 0; axis < axes(); axis++) {
      int apart = Math.abs(coordinate(a, axis) - coordinate(b, axis));
      double shortest = wraps[axis] ? Math.min(apart, shape[axis] - apart) : apart;
      square += shortest * shortest;
    }
    return Math.sqrt(square);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Grid grid
        && Arrays.equals(shape, grid.shape)
        && Arrays.equals(wraps, grid.wraps)
        && fields == grid.fields
        && Arrays.equals(points, grid.points);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        Arrays.hashCode(shape), Arrays.hashCode(wraps), fields, Arrays.hashCode(points));
  }

  /** Returns the shape, such as {@code 32x48}. */
  @Override
  public String toString() {
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("x"));
  }
}
