package org.rafda.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.engine.Forecast;
import org.rafda.engine.Model;

class ForecastPlotTest {
  /** Each value is its row's number. */
  private static final Series DATA =
      Series.ofColumns(IntStream.rangeClosed(1, 500).asDoubleStream().toArray());

  @Test
  void stepOneLiesOnTheRowAfterTheOrigin() {
    ForecastPlot plot = new ForecastPlot();
    Model.Band band = new Model.Band(column(4, 3), column(7, 8));
    plot.add(new Forecast(499, 0, 499, column(5, 6), Optional.of(band), List.of()));
    LineChart chart = (LineChart) plot.figure(DATA, Optional.empty());

    Curve data = chart.lines().get(0).curve();
    Curve forecast = chart.lines().get(1).curve();
    assertThat(data.x()).isEqualTo(data.y()).endsWith(500);
    assertThat(forecast.x()).containsExactly(500, 501);
    assertThat(forecast.low()).containsExactly(4, 3);
    assertThat(forecast.high()).containsExactly(7, 8);
  }

  @Test
  void ofManyForecastsItShowsAFewThatDoNotOverlapAndSaysSo() {
    ForecastPlot plot = new ForecastPlot();
    for (int origin = 100; origin < 500; origin += 10) {
      plot.add(
          new Forecast(origin, 0, origin, column(new double[25]), Optional.empty(), List.of()));
    }

    LineChart chart = (LineChart) plot.figure(DATA, Optional.empty());
    assertThat(chart.title()).isEqualTo("Forecasts from 5 of 40 origins");
    assertThat(chart.lines().stream().skip(1).map(line -> line.curve().x()[0]))
        .containsExactly(101.0, 131.0, 161.0, 191.0, 221.0);
  }

  @Test
  void anUnknownFormatIsRefusedAtOnce() {
    assertThatThrownBy(() -> PictureFormat.of(Path.of("plot.jpg")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("plot.jpg", ".png, .svg or .pdf");
  }

  private static Series column(double... values) {
    return Series.ofColumns(values);
  }
}
