package org.rafda.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rafda.cli.internal.report.Studies.scalar;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.Comparison;
import org.rafda.engine.internal.study.result.Reading;
import org.rafda.engine.internal.study.result.Variant;

class ScoreFiguresTest {
  private static List<Figure> figures(Comparison results) {
    return new ScoreFigures(results, new SweptKeys(results), results.scores().get(0)).figures();
  }

  private static double swept(Variant variant, int key) {
    return Double.parseDouble(variant.swept().get(key));
  }

  @Test
  void oneSweptKeyGivesEachMethodALineInStudentsInterval() {
    LineChart chart =
        (LineChart)
            figures(
                    Studies.of("lr", "rafda")
                        .sweeping("size", "30", "10", "20")
                        .scoring((variant, r) -> List.of(scalar(swept(variant, 0) + r))))
                .get(0);

    assertThat(chart.lines()).extracting(Line::name).containsExactly("lr", "rafda");
    Curve curve = chart.lines().get(1).curve();
    assertThat(curve.x()).containsExactly(10, 20, 30);
    assertThat(curve.y()).containsExactly(12, 22, 32);
    assertThat(curve.high()[0]).isCloseTo(12 + 4.3027 / Math.sqrt(3), within(1e-4));
    assertThat(curve.low()[2]).isCloseTo(32 - 4.3027 / Math.sqrt(3), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "1e-6 1e-3 1, true, false",
    "0.002 0.2, true, false",
    "1 50 100 150 200, false, false",
    "0 1 2, false, false",
    "0 0.002 0.2, false, true",
    "enkf etkf, false, true",
    "1d 2d, false, true"
  })
  void theAxisSuitsTheSweptValues(String values, boolean logarithmic, boolean named) {
    LineChart chart =
        (LineChart)
            figures(
                    Studies.of("lr")
                        .sweeping("key", values.split(" ", -1))
                        .scoring((variant, r) -> List.of(scalar(r))))
                .get(0);

    assertThat(chart.x().logarithmic()).isEqualTo(logarithmic);
    assertThat(chart.x().isNamed()).isEqualTo(named);
  }

  @Test
  void twoSweptKeysGiveHeatMapsInOneSetOfColours() {
    List<Figure> figures =
        figures(
            Studies.of("lr", "rafda")
                .sweeping("fixed", "7")
                .sweeping("w", "1", "2", "3")
                .sweeping("b", "20", "10")
                .scoring(
                    (variant, r) ->
                        List.of(
                            scalar(
                                swept(variant, 1)
                                    + swept(variant, 2)
                                    + r * variant.method().length()))));

    assertThat(figures)
        .extracting(Figure::title)
        .containsExactly(
            "Mean skill: lr",
            "Mean skill: rafda",
            "Standard deviation of skill: lr",
            "Standard deviation of skill: rafda",
            "skill against w");
    HeatMap mean = (HeatMap) figures.get(0);
    assertThat(mean.y().categories()).containsExactly("10", "20");
    assertThat(mean.field().value(2, 0)).isEqualTo(3 + 10 + 4);
    assertThat(mean.span())
        .isEqualTo(new Span(15, 33))
        .isEqualTo(((HeatMap) figures.get(1)).span());
    assertThat(((HeatMap) figures.get(3)).field().value(0, 1)).isEqualTo(5);
  }

  @Test
  void aThirdKeyGivesMapsAtItsEnds() {
    List<Figure> figures =
        figures(
            Studies.of("lr")
                .realisations(1)
                .sweeping("w", "1", "2")
                .sweeping("b", "1", "2")
                .sweeping("n", "1", "2", "3", "4")
                .scoring((variant, r) -> List.of(scalar(swept(variant, 2)))));

    assertThat(figures)
        .filteredOn(HeatMap.class::isInstance)
        .extracting(Figure::title)
        .containsExactly("Mean skill: lr, n = 1", "Mean skill: lr, n = 4");
  }

  @Test
  void theHistogramCountsEveryRealisation() {
    LineChart histogram =
        (LineChart)
            figures(
                    Studies.of("lr")
                        .realisations(8)
                        .scoring((variant, r) -> List.of(scalar(r <= 5 ? 0 : r))))
                .get(1);

    Curve outline = histogram.lines().get(0).curve();
    assertThat(IntStream.range(0, 8).mapToDouble(bin -> outline.y()[2 * bin + 1]).toArray())
        .containsExactly(5, 0, 0, 0, 0, 0, 1, 2);
    assertThat(outline.x()).startsWith(0, 0, 1, 1).endsWith(8, 8);
  }

  @Test
  void scoresByLeadTimeAreDrawnAlongIt() {
    LineChart chart =
        (LineChart)
            figures(
                    Studies.of("lr")
                        .scoring(
                            (variant, r) ->
                                List.of(
                                    new Reading("skill", OptionalDouble.of(0.5), r, Reading.OK),
                                    new Reading("skill", OptionalDouble.of(1), 2 * r, Reading.OK))))
                .get(0);

    assertThat(chart.x().label()).isEqualTo("lead time");
    assertThat(chart.lines().get(0).curve().x()).containsExactly(0.5, 1);
    assertThat(chart.lines().get(0).curve().y()).containsExactly(2, 4);
  }
}
