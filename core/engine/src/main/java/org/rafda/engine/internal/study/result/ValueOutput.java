package org.rafda.engine.internal.study.result;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes text, arrays and lists, each after its length. */
public final class ValueOutput extends DataOutputStream {
  @FunctionalInterface
  public interface ItemWriter<T> {
    void write(T item) throws IOException;
  }

  public ValueOutput(OutputStream out) {
    super(out);
  }

  public void text(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    writeInt(bytes.length);
    write(bytes);
  }

  public void vector(double[] values) throws IOException {
    writeInt(values.length);
    for (double value : values) {
      writeDouble(value);
    }
  }

  public <T> void list(List<T> items, ItemWriter<T> writer) throws IOException {
    writeInt(items.size());
    for (T item : items) {
      writer.write(item);
    }
  }
}
