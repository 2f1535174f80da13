package org.rafda.cli.testing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.rafda.api.data.NpyHeader;

/** The shape and the values of a {@code .npy} array that a command wrote, in row-major order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NpyArray(int[] shape, double[] values) {
  /** Reads the rest of a stream. */
  public static NpyArray read(InputStream in) throws IOException {
    NpyHeader header = NpyHeader.read(in);
    byte[] bytes = in.readAllBytes();
    double[] values = new double[bytes.length / header.type().bytes()];
    header.type().decode(ByteBuffer.wrap(bytes), values, 0);
    return new NpyArray(header.shape(), values);
  }
}
