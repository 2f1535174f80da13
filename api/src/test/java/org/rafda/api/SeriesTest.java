package org.rafda.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SeriesTest {
  private final double[][] rows = {{1, 10}, {2, 20}, {3, Double.NaN}, {4, 40}};
  private final Series series = Series.of(rows).withColumns(List.of("a", "b")).withInterval(0.5);

  @Test
  void viewsKeepTheirOwnRowsNamesAndInterval() {
    Series view = series.slice(1, 4).select(1, 0).slice(1, 3);

    assertThat(view.columns()).containsExactly("b", "a");
    assertThat(view.interval()).isEqualTo(0.5);
    assertThat(view.column(1)).containsExactly(3, 4);
    assertThat(view.isComplete(0)).isFalse();
    assertThat(view.row(1)).containsExactly(40, 4);
    assertThatThrownBy(() -> series.slice(0, 2).value(2, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aStateIsItsRowsOldestFirst() {
    assertThat(series.state(1, 2)).containsExactly(1, 10, 2, 20);
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    rows[0][0] = -1;
    series.column(0)[0] = -2;

    assertThat(series.value(0, 0)).isEqualTo(1);
  }

  @Test
  void namesThePlaceOfABadValue() {
    assertThatThrownBy(() -> Series.of(new double[][] {{1, 2}, {3, 4, 5}}))
        .hasMessage("row 2 has 3 values, but row 1 has 2");
    assertThatThrownBy(() -> Series.ofColumns(new double[] {0, Double.POSITIVE_INFINITY}))
        .hasMessage("row 2, column 1 is infinite");
    assertThatThrownBy(() -> Series.of(new double[0][])).isInstanceOf(InvalidInputException.class);
  }
}
