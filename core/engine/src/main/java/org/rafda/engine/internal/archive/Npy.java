package org.rafda.engine.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.rafda.api.data.ElementType;
import org.rafda.api.data.NpyHeader;
import org.rafda.numerics.Dense;

/** Reads the {@code .npy} arrays of a model file, however NumPy may have saved them again. */
final class Npy {
  private static final int CHUNK_VALUES = 1 << 13;

  private Npy() {}

  /** Returns an array's shape, and reads on to its end. */
  static int[] shape(InputStream in) throws IOException {
    int[] shape = NpyHeader.read(in).shape();
    in.transferTo(OutputStream.nullOutputStream());
    return shape;
  }

  /**
   * Returns the rows of a matrix, or a vector as one row.
   *
   * @param bytes the most that the stream holds, so that a header's false promise costs no memory
   */
  static double[][] rows(InputStream in, long bytes, int axes) throws IOException {
    NpyHeader header = NpyHeader.read(in);
    ElementType type = header.type();
    int[] shape = header.shape();
    if (shape.length != axes) {
      throw new IOException(axes == 1 ? "it is not a vector" : "it is not a matrix");
    }
    boolean turned = axes == 2 && header.columnMajor() && shape[1] > 0;
    int count = axes == 1 ? 1 : shape[turned ? 1 : 0];
    int length = shape[turned ? 0 : axes - 1];
    // Rows with no columns take up no bytes, but they do take up memory.
    if ((long) count * Math.max(1, length) > Math.max(bytes / type.bytes(), 1 << 20)) {
      throw new IOException("its shape " + Arrays.toString(shape) + " is larger than its contents");
    }
    double[][] rows = new double[count][length];
    byte[] chunk = new byte[Math.min(length, CHUNK_VALUES) * type.bytes()];
    for (double[] row : rows) {
      for (int done = 0; done < length; done += CHUNK_VALUES) {
        int wanted = Math.min(length - done, CHUNK_VALUES) * type.bytes();
        if (in.readNBytes(chunk, 0, wanted) < wanted) {
          throw new IOException("it is truncated");
        }
        type.decode(ByteBuffer.wrap(chunk, 0, wanted), row, done);
      }
    }
    return turned ? Dense.transpose(rows) : rows;
  }
}
