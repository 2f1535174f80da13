package org.rafda.engine.internal.study.result;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes values as big-endian bytes: text, arrays and lists each after its length. */
public final class ValueOutput {
  private final ByteArrayDataOutput out = ByteStreams.newDataOutput();

  public ValueOutput integer(int value) {
    out.writeInt(value);
    return this;
  }

  public ValueOutput flag(boolean value) {
    out.writeBoolean(value);
    return this;
  }

  public ValueOutput number(double value) {
    out.writeDouble(value);
    return this;
  }

  public ValueOutput text(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
    return this;
  }

  public ValueOutput vector(double[] values) {
    out.writeInt(values.length);
    Arrays.stream(values).forEach(out::writeDouble);
    return this;
  }

  public <T> ValueOutput list(List<T> items, Consumer<T> writer) {
    out.writeInt(items.size());
    items.forEach(writer);
    return this;
  }

  public byte[] bytes() {
    return out.toByteArray();
  }
}
