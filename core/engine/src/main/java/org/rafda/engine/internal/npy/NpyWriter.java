package org.rafda.engine.internal.npy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.stream.Stream;
import org.rafda.api.data.NpyHeader;

/** Writes version 1.0 {@code .npy} arrays of little-endian doubles, as {@code numpy.save} does. */
public final class NpyWriter {

  private static final int CHUNK_VALUES = 1 << 13;

  private NpyWriter() {}

  /** Writes one array and leaves the stream open. */
  public static void write(OutputStream out, NpyArray array) throws IOException {
    out.write(NpyHeader.ofDoubles(array.shape()));
    writeValues(out, array.values());
  }

  /** Writes {@code rows[row][column]} without copying it, and leaves the stream open. */
  public static void write(OutputStream out, double[][] rows) throws IOException {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    out.write(NpyHeader.ofDoubles(rows.length, columns));
    for (double[] row : rows) {
      if (row.length != columns) {
        throw new IllegalArgumentException("the rows of a matrix must be of one length");
      }
      writeValues(out, row);
    }
  }

  /** Writes an array whose values come a run at a time, and leaves the stream open. */
  public static void write(OutputStream out, int[] shape, Stream<double[]> runs)
      throws IOException {
    out.write(NpyHeader.ofDoubles(shape));
    for (Iterator<double[]> each = runs.iterator(); each.hasNext(); ) {
      writeValues(out, each.next());
    }
  }

  private static void writeValues(OutputStream out, double[] values) throws IOException {
    byte[] chunk = new byte[Double.BYTES * Math.min(values.length, CHUNK_VALUES)];
    for (int done = 0; done < values.length; done += CHUNK_VALUES) {
      int count = Math.min(values.length - done, CHUNK_VALUES);
      ByteBuffer.wrap(chunk)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .put(values, done, count);
      out.write(chunk, 0, Double.BYTES * count);
    }
  }
}
