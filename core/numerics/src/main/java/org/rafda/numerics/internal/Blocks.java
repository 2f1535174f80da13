package org.rafda.numerics.internal;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rafda.numerics.ObservationModel.Taper;

/**
 * Groups the entries of the state and the rows of the weights by their tapers. Tapers of zero are
 * not held, so on a field the cost is linear in its size.
 */
public final class Blocks {
  /** One variable's tapers that are not zero, and their columns in ascending order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Tapers(int[] columns, double[] values) {
    /** Returns the first whose column is not before a given one; their number if there is none. */
    public int firstFrom(int column) {
      boolean unbroken = column < columns.length && columns[column] == column;
      int found = unbroken ? column : Arrays.binarySearch(columns, column);
      return found < 0 ? -found - 1 : found;
    }
  }

  private final List<Tapers> tapers = new ArrayList<>();
  private final int[] ofState;
  private final int[] ofRow;
  private final int[][] states;
  private final int[][] reached;

  /** Groups so many entries and rows, where their tapers on the columns are equal. */
  public Blocks(Taper stateTaper, int entries, Taper rowTaper, int rows, int columns) {
    Map<List<Buffer>, Integer> known = new HashMap<>();
    ofState = group(stateTaper, entries, columns, known);
    ofRow = group(rowTaper, rows, columns, known);
    states = inverse(Arrays.stream(ofState).mapToObj(b -> new int[] {b}).toList(), count());
    reached = inverse(tapers.stream().map(Tapers::columns).toList(), columns);
  }

  /** Returns each variable's block. Buffers, unlike arrays, are equal if their contents are. */
  private int[] group(Taper taper, int variables, int columns, Map<List<Buffer>, Integer> known) {
    int[] blocks = new int[variables];
    for (int v = 0; v < variables; v++) {
      if (v > 0 && Taper.NONE.equals(taper)) {
        blocks[v] = blocks[0];
        continue;
      }
      int x = v;
      int[] near =
          IntStream.of(taper.support(x, columns)).filter(c -> taper.between(x, c) != 0).toArray();
      double[] values = IntStream.of(near).mapToDouble(c -> taper.between(x, c)).toArray();
      List<Buffer> contents = List.of(IntBuffer.wrap(near), DoubleBuffer.wrap(values));
      blocks[v] = known.computeIfAbsent(contents, unseen -> count());
      if (blocks[v] == count()) {
        tapers.add(new Tapers(near, values));
      }
    }
    return blocks;
  }

  /** Returns, for each number below a limit, the lists that hold it. */
  private static int[][] inverse(List<int[]> lists, int limit) {
    int[] counts = new int[limit];
    lists.stream().flatMapToInt(Arrays::stream).forEach(number -> counts[number]++);
    int[][] inverse = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int list = lists.size() - 1; list >= 0; list--) {
      for (int number : lists.get(list)) {
        inverse[number][--counts[number]] = list;
      }
    }
    return inverse;
  }

  /** Returns the number of blocks. */
  public int count() {
    return tapers.size();
  }

  /** Returns a block's tapers. */
  public Tapers tapers(int block) {
    return tapers.get(block);
  }

  /** Returns a block's taper for an observed column. */
  public double taper(int block, int column) {
    Tapers own = tapers.get(block);
    int i = own.firstFrom(column);
    return i < own.columns.length && own.columns[i] == column ? own.values[i] : 0;
  }

  /** Returns the blocks whose taper for a column is not zero. */
  public int[] reachedBy(int column) {
    return reached[column];
  }

  private boolean isUntapered(int block) {
    Tapers own = tapers.get(block);
    return own.columns.length == reached.length
        && Arrays.stream(own.values).allMatch(taper -> taper == 1);
  }

  /** Tells whether every taper is 1. */
  public boolean isUntapered() {
    return IntStream.range(0, count()).allMatch(this::isUntapered);
  }

  /** Tells whether some weights are tapered, while no state is. */
  public boolean tapersWeightsAlone() {
    return !isUntapered() && Arrays.stream(ofState).distinct().allMatch(this::isUntapered);
  }

  /** Returns the block of an entry of the state. */
  public int ofState(int entry) {
    return ofState[entry];
  }

  /** Returns the block of a row of the weights. */
  public int ofRow(int row) {
    return ofRow[row];
  }

  /** Returns the entries of the state in a block. */
  public int[] states(int block) {
    return states[block];
  }
}
