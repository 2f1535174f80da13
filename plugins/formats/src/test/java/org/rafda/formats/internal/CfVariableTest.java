package org.rafda.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.ElementType;

class CfVariableTest {
  @Test
  void theEndOfARangeInUnpackedFloatsIsValidAndTheNextStepIsNot() {
    assertThat(
            missing(
                'i',
                2,
                Map.of("scale_factor", floats(0.1f), "valid_range", floats(0, 100)),
                -1,
                0,
                1000,
                1001))
        .containsExactly(true, false, false, true);
  }

  @Test
  void aFloatLimitOrMarkerStandsForTheDoubleThatItRounds() {
    assertThat(
            missing(
                'f',
                8,
                Map.of("valid_min", floats(0.1f), "missing_value", floats(1e20f)),
                0.0999999,
                0.1,
                1e20))
        .containsExactly(true, false, true);
  }

  @Test
  void aMarkerMayBeText() {
    assertThat(missing('i', 2, Map.of("missing_value", "-999"), -999, 5))
        .containsExactly(true, false);
  }

  private static Attributes.Numbers floats(float... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asFloatBuffer().put(values);
    return new Attributes.Numbers(
        ElementType.of('f', 4, ByteOrder.BIG_ENDIAN), bytes, values.length);
  }

  private static List<Boolean> missing(
      char kind, int bytes, Map<String, Object> attributes, double... stored) {
    CfVariable variable =
        new CfVariable(
            DataArray.of("x", new int[] {stored.length}, i -> stored[i]),
            ElementType.of(kind, bytes, ByteOrder.BIG_ENDIAN),
            new Attributes(attributes::get));
    DataArray read = CfVariable.decoded(List.of(variable), warning -> {}).get(0);
    return IntStream.range(0, stored.length).mapToObj(i -> Double.isNaN(read.value(i))).toList();
  }

  @Test
  void infinityIsBeyondAnyLimit() {
    assertThat(missing('f', 4, Map.of("valid_max", floats(9)), 9, Double.POSITIVE_INFINITY))
        .containsExactly(false, true);
  }
}
