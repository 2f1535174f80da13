package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;

class RafdaTest {
  private static final Series LOGISTIC = logistic();

  private final Rafda rafda =
      Rafda.create()
          .with("learner", Map.of("type", "ridge", "beta", 1e-9))
          .with("features.size", 30)
          .with("standardise", true)
          .with("horizon", 3);

  @TempDir Path folder;

  @Test
  void aSavedModelForecastsAsTheFittedOneDoes() {
    Series past = LOGISTIC.slice(0, 400);
    Model model = rafda.fit(past);
    model.save(folder.resolve("model"));

    Model loaded = Rafda.create().load(folder.resolve("model"));

    assertThat(model.forecast(past, 3).column(0))
        .containsExactly(LOGISTIC.slice(400, 403).column(0), within(0.01));
    assertThat(loaded.forecast(past, 3).column(0)).isEqualTo(model.forecast(past, 3).column(0));
    assertThat(loaded.band(past, 3, 20).low().column(0))
        .isEqualTo(model.band(past, 3, 20).low().column(0));
    assertThat(loaded.columns()).containsExactly("n");
    assertThat(loaded.forecast(past, 1).interval()).isEqualTo(0.5);
  }

  @Test
  void takesAConfigFileAndTellsItsFindingsAtAnyThreadCount() throws IOException {
    Path config = Files.writeString(folder.resolve("fit.yaml"), "model: {type: delay, window: 2}");
    CollectedFindings findings = new CollectedFindings();
    Model model = rafda.withConfig(config).withThreads(1).withFindings(findings).fit(LOGISTIC);
    Model.Band band = model.band(LOGISTIC, 1, 20);

    assertThat(model.window()).isEqualTo(2);
    assertThat(band.low().value(0, 0)).isLessThan(band.high().value(0, 0));
    assertThat(findings.tables()).singleElement().asString().contains("fitted model");
    assertThat(
            rafda.withConfig(config).withThreads(3).fit(LOGISTIC).forecast(LOGISTIC, 3).column(0))
        .isEqualTo(model.forecast(LOGISTIC, 3).column(0));
    assertThatThrownBy(() -> rafda.withThreads(0)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void refusesASeriesWithOtherColumns() {
    Model model = rafda.fit(LOGISTIC);
    assertThatThrownBy(() -> model.forecast(LOGISTIC.withColumns(List.of("m")), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the model has n");
  }

  @Test
  void reportsMistakesTogether() {
    assertThatThrownBy(() -> rafda.with("features.sise", 3).with("learner.beta", -1).fit(LOGISTIC))
        .hasMessageContainingAll("sise", "beta");
  }

  @Test
  void readsFilesUnderTheOptionsOfTheCommands() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "a,b\n5,-9\n3,2\n");
    assertThat(rafda.read(file, Map.of("columns", "b", "missing", "-9")).get(0).column(0))
        .containsExactly(Double.NaN, 2);
    assertThatThrownBy(() -> rafda.read(file, Map.of("colums", "b")))
        .hasMessageContaining("columns");
  }

  private static Series logistic() {
    double[] values = new double[500];
    values[0] = 0.3;
    for (int n = 1; n < values.length; n++) {
      values[n] = 3.9 * values[n - 1] * (1 - values[n - 1]);
    }
    return Series.ofColumns(values).withColumns(List.of("n")).withInterval(0.5);
  }
}
