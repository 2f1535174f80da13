package org.rafda.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.CollectedFindings;

class FindingFiguresTest {
  private static final Axes AXES = Axes.of("x", "time", "x");
  private static final double[] TIMES = {0, 1};

  private final CollectedFindings lr = new CollectedFindings();
  private final CollectedFindings rafda = new CollectedFindings();

  private List<Figure> figures() {
    return new FindingFigures(ImmutableMap.of("lr", lr, "rafda", rafda), "").figures();
  }

  private static Curve curve(String label) {
    return Curve.of(AXES, label, TIMES, TIMES);
  }

  private static Field field(String title, double low, double high) {
    return Field.of(
        Axes.of(title, "time", "place"), TIMES, new double[] {0}, new double[][] {{low}, {high}});
  }

  @Test
  void methodsShareAChartAndTheLongestTruth() {
    lr.add(Curve.reference(AXES, "truth", TIMES, new double[] {4, 5}));
    rafda.add(Curve.reference(AXES, "truth", new double[] {0, 1, 2}, new double[] {4, 5, 6}));
    lr.add(curve(""));
    rafda.add(curve(""));

    assertThat(figures()).hasSize(1);
    List<Line> lines = ((LineChart) figures().get(0)).lines();
    assertThat(lines).extracting(Line::name).containsExactly("truth", "lr", "rafda");
    assertThat(lines.get(0).curve().y()).containsExactly(4, 5, 6);
  }

  @Test
  void aForecastIsNeverDrawnAgainstAnotherMethodsTruth() {
    lr.add(Curve.reference(AXES, "truth", TIMES, new double[] {4, 5}));
    rafda.add(Curve.reference(AXES, "truth", TIMES, new double[] {7, 8}));

    assertThat(figures()).extracting(Figure::title).containsExactly("x: lr", "x: rafda");
  }

  @Test
  void curvesOfVeryDifferentWidthsAreDrawnApart() {
    lr.add(curve(""));
    rafda.add(Curve.of(AXES, "", new double[] {-50, 50}, TIMES));

    assertThat(figures()).extracting(Figure::title).containsExactly("x: lr", "x: rafda");
  }

  @Test
  void aMethodWithSeveralCurvesHasItsOwnChart() {
    lr.add(curve(""));
    rafda.add(curve("error"));
    rafda.add(curve("spread"));

    assertThat(((LineChart) figures().get(1)).lines())
        .extracting(Line::name)
        .containsExactly("error", "spread");
  }

  @Test
  void aSharedFieldIsDrawnOnceAndABlowUpDoesNotSetTheColours() {
    lr.add(field("Truth", 0, 3));
    rafda.add(field("Truth", 0, 3));
    lr.add(field("Forecast", -1e9, Double.NaN));
    rafda.add(field("Forecast", -2, 3));

    assertThat(figures())
        .extracting(Figure::title)
        .containsExactly("Truth", "Forecast: lr", "Forecast: rafda");
    assertThat(figures())
        .extracting(map -> ((HeatMap) map).span())
        .containsExactly(new Span(0, 3), new Span(-3, 3), new Span(-3, 3));
  }
}
