package org.rafda.engine.internal.study.result;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link ValueOutput} wrote. */
public final class ValueInput extends DataInputStream {
  @FunctionalInterface
  public interface ItemReader<T> {
    T read() throws IOException;
  }

  public ValueInput(byte[] bytes) {
    super(new ByteArrayInputStream(bytes));
  }

  public String text() throws IOException {
    return new String(readNBytes(length()), StandardCharsets.UTF_8);
  }

  public double[] vector() throws IOException {
    double[] values = new double[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readDouble();
    }
    return values;
  }

  public <T> List<T> list(ItemReader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      items.add(reader.read());
    }
    return items;
  }

  private int length() throws IOException {
    int length = readInt();
    if (length < 0 || length > available()) {
      throw new EOFException("a length of " + length + " goes beyond the end");
    }
    return length;
  }
}
