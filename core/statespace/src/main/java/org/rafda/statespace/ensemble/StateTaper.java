package org.rafda.statespace.ensemble;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.api.filter.Localisation;
import org.rafda.numerics.ObservationModel.Taper;

/** A localisation's taper between the entries of a state and the observed columns. */
final class StateTaper implements Taper {
  private final Localisation localisation;
  private final Geometry geometry;
  private final IntUnaryOperator placeOfEntry;

  /** Where each column lies in the geometry. */
  private final int[] places;

  /** Whether the columns are those of the geometry, in its order. */
  private final boolean aligned;

  StateTaper(
      Localisation localisation, Geometry geometry, IntUnaryOperator placeOfEntry, int[] places) {
    this.localisation = localisation;
    this.geometry = geometry;
    this.placeOfEntry = placeOfEntry;
    this.places = places;
    aligned = Arrays.equals(places, IntStream.range(0, places.length).toArray());
  }

  @Override
  public double between(int entry, int column) {
    return localisation.stateTaper(geometry, placeOfEntry.applyAsInt(entry), places[column]);
  }

  /** On a grid, it is every field at the points in a box about the entry. */
  @Override
  public int[] support(int entry, int columns) {
    if (!(geometry instanceof Grid grid)
        || !aligned
        || Math.pow(2 * localisation.reach() + 1, grid.axes()) >= grid.points()) {
      return Taper.super.support(entry, columns);
    }
    int place = placeOfEntry.applyAsInt(entry);
    int reach = (int) localisation.reach();
    int side = 2 * reach + 1;
    return IntStream.range(0, grid.axes() == 1 ? side : side * side)
        .mapToObj(i -> Arrays.copyOf(new int[] {i % side - reach, i / side - reach}, grid.axes()))
        .mapToInt(steps -> grid.neighbour(place - grid.field(place), steps))
        .filter(first -> first >= 0)
        .flatMap(first -> IntStream.range(first, Math.min(columns, first + grid.fields())))
        .distinct()
        .sorted()
        .toArray();
  }
}
