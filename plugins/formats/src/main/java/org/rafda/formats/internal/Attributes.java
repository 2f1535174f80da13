package org.rafda.formats.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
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
  /** An attribute's numbers, as they are stored. */
  record Numbers(ElementType type, ByteBuffer bytes, int count) {}

  /** An attribute's text, or an empty one. */
  String text(String name) {
    return values.apply(name) instanceof String text ? text.replace("\0", "").strip() : "";
  }

  /** An attribute's numbers, which some programs write as text; or none. */
  double[] numbers(String name) {
    if (values.apply(name) instanceof Numbers stored) {
      return IntStream.range(0, stored.count)
          .mapToDouble(i -> stored.type.get(stored.bytes, i * stored.type.bytes()))
          .toArray();
    }
    return text(name).matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?f?")
        ? new double[] {Double.parseDouble(text(name))}
        : new double[0];
  }

  double number(String name, double otherwise) {
    return Arrays.stream(numbers(name)).findFirst().orElse(otherwise);
  }

  /** Whether any of some attributes holds floats of at most a size. */
  boolean isFloating(int bytes, String... names) {
    return Arrays.stream(names)
        .map(values)
        .anyMatch(v -> v instanceof Numbers n && n.type.kind() == 'f' && n.type.bytes() <= bytes);
  }
}
