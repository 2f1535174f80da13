package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Forecaster;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.yaml.Mapping;

class ForecastsTest {
  private static final Series WAVE =
      Series.ofColumns(IntStream.range(0, 200).mapToDouble(n -> Math.sin(0.3 * n)).toArray());
  private static final Data DATA = Data.of(List.of(WAVE));
  private static final int[] ORIGINS = IntStream.range(100, 130).toArray();

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void fit() {
    file = folder.resolve("model");
    Rafda.create()
        .with("learner", "ridge")
        .with("features.size", 20)
        .with("model", Map.of("type", "delay", "window", 3))
        .with("horizon", 3)
        .fit(WAVE)
        .save(file);
  }

  @Test
  void originsAreSteppedAsOneBatch() {
    Environment environment = Environment.of();
    FittedModel saved = FittedModel.load(file, environment.registry());
    Forecaster forecaster = mock(Forecaster.class, delegatesTo(saved.forecaster()));
    Model model =
        new Model(
            new FittedModel(
                saved.surrogate(), forecaster, saved.encoding(), saved.recipe(), saved.reading()),
            environment,
            Mapping.EMPTY);

    model
        .forecasts(DATA, 5)
        .from(ORIGINS)
        .table(false, forecast -> {})
        .print(new PrintWriter(Writer.nullWriter()));

    verify(forecaster).forecasts(any(), argThat(pasts -> pasts.size() == ORIGINS.length), any());
    verifyNoMoreInteractions(forecaster);
  }

  @Test
  void batchesGiveWhatEachOriginGivesAloneOnAnyThreads() {
    int[] origins = IntStream.range(10, 200).toArray();
    Model model = Rafda.create().withThreads(1).load(file);
    List<Forecast> serial = model.forecasts(DATA, 5).from(origins).toList();
    List<Forecast> parallel =
        Rafda.create().withThreads(3).load(file).forecasts(DATA, 5).from(origins).toList();

    assertThat(parallel.stream().mapToInt(Forecast::origin).toArray()).isEqualTo(origins);
    for (int i = 0; i < origins.length; i += 7) {
      double[] best = serial.get(i).best().column(0);
      assertThat(parallel.get(i).best().column(0)).isEqualTo(best);
      assertThat(model.forecast(WAVE.slice(0, origins[i]), 5).column(0))
          .containsExactly(best, within(1e-9));
    }
  }

  @Test
  void anOriginJustAfterABreakIsLeftOutOfItsBatchWithAWarning() {
    CollectedFindings findings = new CollectedFindings();
    Data broken = Data.of(List.of(WAVE.slice(0, 50), WAVE.slice(80, 120)));

    List<Forecast> all =
        Rafda.create()
            .withFindings(findings)
            .load(file)
            .forecasts(broken, 2)
            .from(49, 50, 51, 60, 90)
            .toList();

    assertThat(broken.ends()).containsExactly(50, 90);
    assertThat(all).extracting(Forecast::origin).containsExactly(49, 50, 60, 90);
    assertThat(all.get(2).trajectory()).isOne();
    assertThat(all.get(2).rowsSeen()).isEqualTo(10);
    assertThat(findings.warnings())
        .singleElement()
        .asString()
        .contains("no forecast from 1 origin", "origin 51");
  }

  @Test
  void refusesWhatCannotBeForecast() {
    Forecasts forecasts = Rafda.create().load(file).forecasts(DATA, 5);

    assertThatThrownBy(() -> forecasts.from(201).toList()).hasMessageContaining("no origin 201");
    assertThatThrownBy(() -> forecasts.from(0).toList()).hasMessageContaining("no origin 0");
    assertThatThrownBy(() -> forecasts.withRawStart().withBand(20))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aFileMayEndInReplicates() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("replicates.csv"),
            "t,x\n0,1\n0,1.02\n1,0.6\n1,0.61\n2,0.36\n2,0.37\n3,0.22\n3,0.23\n");
    Rafda rafda =
        Rafda.create().withAssignment("model={type: equations, equations: {x: -x/2}, exact: true}");
    Model model = rafda.fit(rafda.open(List.of(data), Map.of()));

    Series best = model.forecasts(model.open(List.of(data), Map.of()), 1).toList().get(0).best();

    assertThat(best.interval()).isEqualTo(1);
    assertThat(best.value(0, 0)).isCloseTo(Math.exp(-2), within(0.02));
  }
}
