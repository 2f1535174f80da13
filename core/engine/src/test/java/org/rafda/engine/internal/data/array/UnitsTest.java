package org.rafda.engine.internal.data.array;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "m/s, m s**-1, false",
    "metres per second, m s^-1, false",
    "kg m-2 s-1, kg/m2/s, false",
    "degC, degrees Celsius, false",
    "deg_C, °C, false",
    "kelvin, K, false",
    "mb, hPa, false",
    "K, '', false",
    "K, degC, true",
    "Pa, hPa, true",
    "m/s, m s, true",
    "mm, m, true",
    "1, 1e-3, true"
  })
  void spellingsOfOneUnitDoNotDiffer(String one, String other, boolean differ) {
    assertThat(Units.differ(one, other)).isEqualTo(differ);
  }
}
