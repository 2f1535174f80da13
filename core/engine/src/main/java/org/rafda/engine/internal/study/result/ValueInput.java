package org.rafda.engine.internal.study.result;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Reads what a {@link ValueOutput} wrote. Going beyond the end throws {@link
 * BufferUnderflowException}.
 */
public final class ValueInput {
  private final ByteBuffer in;

  public ValueInput(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  public int integer() {
    return in.getInt();
  }

  public boolean flag() {
    return in.get() != 0;
  }

  public double number() {
    return in.getDouble();
  }

  public String text() {
    byte[] bytes = new byte[length()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  public double[] vector() {
    return numbers(length());
  }

  public double[] numbers(int count) {
    return IntStream.range(0, count).mapToDouble(i -> number()).toArray();
  }

  public <T> List<T> list(Supplier<T> reader) {
    return IntStream.range(0, length()).mapToObj(i -> reader.get()).toList();
  }

  private int length() {
    int length = integer();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }
}
