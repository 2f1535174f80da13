package org.rafda.engine.internal.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.ElementType;
import org.rafda.api.data.NpyHeader;

/** Reads the {@code .npy} arrays of a model file, however NumPy may have saved them again. */
public final class NpyReader {
  private static final int CHUNK_VALUES = 1 << 13;

  private NpyReader() {}

  /**
   * Reads one array and leaves the stream open, just after it.
   *
   * @param bytes the most that the stream holds, so that a header's false promise costs no memory
   */
  public static NpyArray read(InputStream in, long bytes) throws IOException {
    return read(in, NpyHeader.read(in), bytes);
  }

  /** As {@link #read(InputStream, long)}, straight into {@code [row][column]}. */
  public static double[][] readMatrix(InputStream in, long bytes) throws IOException {
    NpyHeader header = NpyHeader.read(in);
    int[] shape = header.shape();
    if (shape.length != 2) {
      throw new IOException("it is not a matrix");
    }
    ElementType type = header.type();
    // Rows with no columns take up no bytes, but they do take up memory.
    var unused =
        size(new int[] {shape[0], Math.max(1, shape[1])}, Math.max(bytes / type.bytes(), 1 << 20));
    double[][] rows = new double[shape[0]][];
    if (header.columnMajor()) {
      double[] values = read(in, header, bytes).values();
      Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * shape[1], (i + 1) * shape[1]));
    } else {
      for (int i = 0; i < rows.length; i++) {
        rows[i] = values(in, type, shape[1]);
      }
    }
    return rows;
  }

  private static NpyArray read(InputStream in, NpyHeader header, long bytes) throws IOException {
    ElementType type = header.type();
    int[] shape = header.shape();
    double[] values = values(in, type, size(shape, bytes / type.bytes()));
    DataArray turned = DataArray.ofColumnMajor("", shape, i -> values[i]);
    return new NpyArray(
        shape,
        header.columnMajor()
            ? IntStream.range(0, values.length).mapToDouble(turned::value).toArray()
            : values);
  }

  private static int size(int[] shape, long most) throws IOException {
    double size = DataArray.of("", shape, i -> 0).size();
    if (!(size <= (double) Math.min(most, Integer.MAX_VALUE - 8))) {
      throw new IOException("its shape " + Arrays.toString(shape) + " is larger than its contents");
    }
    return (int) size;
  }

  private static double[] values(InputStream in, ElementType type, int size) throws IOException {
    double[] values = new double[size];
    byte[] chunk = new byte[Math.min(size, CHUNK_VALUES) * type.bytes()];
    for (int done = 0; done < size; done += CHUNK_VALUES) {
      int bytes = Math.min(size - done, CHUNK_VALUES) * type.bytes();
      if (in.readNBytes(chunk, 0, bytes) < bytes) {
        throw new IOException("it is truncated");
      }
      type.decode(ByteBuffer.wrap(chunk, 0, bytes), values, done);
    }
    return values;
  }
}
