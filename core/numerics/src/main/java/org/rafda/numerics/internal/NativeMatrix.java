package org.rafda.numerics.internal;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/** A matrix stored by rows outside the heap, since JavaCPP would copy an array on every call. */
final class NativeMatrix implements AutoCloseable {
  /** Some kernels order their sums by the address, so every matrix is aligned alike. */
  private static final int ALIGNMENT = 64;

  private final Pointer memory;
  private final DoublePointer entries;
  private final long start;

  /** The distance between rows, which BLAS calls the leading dimension. */
  final int stride;

  /** Allocates a matrix whose entries are undefined. */
  NativeMatrix(int rows, int columns) {
    long bytes = (long) rows * columns * Double.BYTES + ALIGNMENT;
    memory = Pointer.malloc(bytes);
    if (memory == null) {
      throw new OutOfMemoryError("no room outside the heap for " + rows + " by " + columns);
    }
    entries = new DoublePointer(memory);
    start = Math.floorMod(-memory.address(), ALIGNMENT) / Double.BYTES;
    stride = columns;
  }

  /** Returns a pointer to an entry. */
  DoublePointer at(int row, int column) {
    return new DoublePointer(memory).position(offset(row) + column);
  }

  /** Copies {@code length} values, from {@code values[from]} on, to the start of a row. */
  void put(int row, double[] values, int from, int length) {
    entries.position(offset(row)).put(values, from, length);
  }

  /** Copies the first {@code length} entries of a row to the start of an array. */
  void get(int row, double[] values, int length) {
    entries.position(offset(row)).get(values, 0, length);
  }

  private long offset(int row) {
    return start + (long) row * stride;
  }

  @Override
  public void close() {
    Pointer.free(memory);
  }
}
