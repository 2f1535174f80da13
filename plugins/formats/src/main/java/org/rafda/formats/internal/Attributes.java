package org.rafda.formats.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.data.ElementType;

/**
 * The attributes of a variable in a NetCDF or HDF5 file.
 *
 * @param values gives for a name its text or its {@link Numbers}; anything else counts as absent
 */
record Attributes(Function<String, @Nullable Object> values) {
  /** An attribute's numbers, and whether their type is a floating one. */
  record Numbers(List<Double> values, boolean floating) {}

  static Numbers numbers(ElementType type, ByteBuffer bytes, int count) {
    return new Numbers(
        IntStream.range(0, count).mapToObj(i -> type.get(bytes, i * type.bytes())).toList(),
        type.kind() == 'f');
  }

  /** An attribute's text, or an empty one. */
  String text(String name) {
    return values.apply(name) instanceof String text ? text.replace("\0", "").strip() : "";
  }

  /** An attribute's numbers, or none. */
  double[] numbers(String name) {
    return values.apply(name) instanceof Numbers numbers
        ? numbers.values().stream().mapToDouble(Double::doubleValue).toArray()
        : new double[0];
  }

  double number(String name, double otherwise) {
    return Arrays.stream(numbers(name)).findFirst().orElse(otherwise);
  }

  boolean isFloating(String name) {
    return values.apply(name) instanceof Numbers numbers && numbers.floating();
  }
}
