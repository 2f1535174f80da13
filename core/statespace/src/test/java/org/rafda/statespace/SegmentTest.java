package org.rafda.statespace;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;
import org.rafda.numerics.Dense;

class SegmentTest {
  @Test
  void bridgesShortGapsAndKeepsThemMissing() {
    Series series = Series.ofColumns(new double[] {NaN, 1, NaN, NaN, 7, NaN});

    Segment segment = Segment.cut(List.of(series), 1).get(0);

    assertThat(Dense.transpose(segment.rows())[0]).containsExactly(1, 1, 3, 5, 7, 7);
    assertThat(segment.observed().value(2, 0)).isNaN();
  }

  @Test
  void cutsAtALongGapInAnyColumnAndDropsWhatIsTooShortToStep() {
    double[] whole = new double[100];
    Arrays.setAll(whole, n -> n);
    double[] gappy = whole.clone();
    Arrays.fill(gappy, 10, 11 + Segment.LONGEST_GAP, NaN);
    Arrays.fill(gappy, 50, 97, NaN);

    List<Segment> segments = Segment.cut(List.of(Series.ofColumns(whole, gappy)), 3);

    assertThat(segments).extracting(segment -> segment.rows()[0][0]).containsExactly(0.0, 36.0);
    assertThat(segments).extracting(segment -> segment.observed().rows()).containsExactly(10, 14);
  }
}
