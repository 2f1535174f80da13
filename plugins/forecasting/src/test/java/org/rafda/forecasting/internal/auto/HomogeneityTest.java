package org.rafda.forecasting.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Grid;
import org.rafda.api.Series;

class HomogeneityTest {
  private static final int SIZE = 24;

  private final Random random = new Random(1);

  /** Each value is a draw plus a multiple of a later column's, and of one that all share. */
  private Series field(int offset, double neighbour, double shared) {
    double[][] rows = new double[1000][SIZE];
    for (double[] row : rows) {
      double[] draws =
          IntStream.rangeClosed(0, SIZE).mapToDouble(v -> random.nextGaussian()).toArray();
      Arrays.setAll(
          row, v -> draws[v] + neighbour * draws[(v + offset) % SIZE] + shared * draws[SIZE]);
    }
    return Series.of(rows);
  }

  private static Optional<Grid> notice(Series rows) {
    return Homogeneity.notice(List.of(rows));
  }

  @Test
  void aRingIsNoticedEvenIfOnlySecondNeighboursAreCorrelated() {
    assertThat(notice(field(2, -0.4, 0))).contains(Grid.of(SIZE).withWrapping(true));
  }

  @Test
  void aPartOfARingIsALine() {
    assertThat(notice(field(1, 0.8, 1).select(IntStream.range(0, 16).toArray())))
        .contains(Grid.of(16));
  }

  @Test
  void aPatternThatOnlyMovesIsNoticedFromRowToRow() {
    double[] stream = random.doubles(600 + SIZE).toArray();
    double[][] rows = new double[600][];
    Arrays.setAll(rows, n -> Arrays.copyOfRange(stream, n, n + SIZE));
    assertThat(notice(Series.of(rows))).contains(Grid.of(SIZE));
  }

  @Test
  void aCommonFactorOrAShuffledRingIsNeither() {
    assertThat(notice(field(1, 0, 2))).isEmpty();
    assertThat(
            notice(
                field(1, 0.8, 0).select(IntStream.range(0, SIZE).map(v -> 7 * v % SIZE).toArray())))
        .isEmpty();
  }
}
