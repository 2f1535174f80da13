package org.rafda.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.HeatMaps;
import org.rafda.engine.Data;
import org.rafda.engine.FieldLayout;
import org.rafda.engine.Forecast;

class FieldChartTest {
  /** Ten rows whose values are 100 times the row, from 1, plus the column. */
  private static Series rows(int columns) {
    double[][] values = new double[10][columns];
    for (int n = 0; n < values.length; n++) {
      for (int v = 0; v < columns; v++) {
        values[n][v] = 100 * (n + 1) + v;
      }
    }
    return Series.of(values);
  }

  private static HeatMaps forecastOfZeros(Series data, FieldLayout layout) {
    Series zeros = Series.of(new double[4][data.variables()]);
    ForecastPlot plot = new ForecastPlot();
    plot.add(new Forecast(8, 0, 8, zeros, Optional.empty(), List.of()));
    return (HeatMaps) plot.figure(data, Optional.of(layout));
  }

  @Test
  void aLineIsAHovmollerDiagramThatRunsOnFromTheData() {
    HeatMaps figure = forecastOfZeros(rows(20), Data.of(List.of(rows(20))).layout().orElseThrow());

    assertThat(figure.rows())
        .extracting(row -> row.get(0).title())
        .containsExactly("forecast", "data", "error");
    Field forecast = figure.rows().get(0).get(0).field();
    Field error = figure.rows().get(2).get(0).field();
    assertThat(forecast.x()).containsExactly(7, 8, 9, 10, 11, 12);
    assertThat(forecast.value(1, 3)).isEqualTo(803);
    assertThat(forecast.value(2, 3)).isZero();
    assertThat(error.value(2, 3)).isEqualTo(-903);
    assertThat(error.value(4, 3)).isNaN();
    assertThat(figure.mark()).hasValue(8.5);
  }

  @Test
  void twoAxesAreMapsOnTheFilesCoordinatesWithMaskedPointsEmpty() {
    Series data = rows(5).withGrid(Grid.of(2, 3).withMask(point -> point == 1));
    HeatMaps figure =
        forecastOfZeros(
            data,
            new FieldLayout(
                data.grid().orElseThrow(),
                List.of(""),
                List.of(
                    new FieldLayout.Axis("lat", List.of(10.0, -10.0)),
                    new FieldLayout.Axis("lon", List.of(0.0, 5.0, 10.0)))));

    assertThat(figure.rows().get(0))
        .extracting(HeatMap::title)
        .containsExactly("forecast, step 1", "forecast, step 2", "forecast, step 4");
    Field measured = figure.rows().get(1).get(0).field();
    assertThat(measured.axes().x()).isEqualTo("lon");
    assertThat(measured.y()).containsExactly(10, -10);
    assertThat(measured.value(1, 0)).isNaN();
    assertThat(measured.value(0, 1)).isEqualTo(902);
    List<String> warnings = new ArrayList<>();
    assertThat(
            new String(
                new Painter(warnings::add).paint(figure, PictureFormat.SVG).orElseThrow(),
                StandardCharsets.UTF_8))
        .contains("error, step 2");
    assertThat(warnings).isEmpty();
  }
}
