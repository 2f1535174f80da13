package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.FormatOneModels;

/** Opens the stored models that need only the standard plugin. */
class FormatOneModelsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "rafda",
        "ridge",
        "variational",
        "auto",
        "autoregression",
        "analogues",
        "mirror",
        "filtered",
        "differenced"
      })
  void forecastsAsItDid(String name) throws IOException {
    Outcome outcome = Outcome.of(FormatOneModels.forecast(name));

    assertThat(outcome.code()).as(outcome.err()).isZero();
    FormatOneModels.assertForecastsAsItDid(name, outcome.out());
  }

  @Test
  void goesOnLearning(@TempDir Path folder) {
    Outcome outcome =
        Outcome.of(
            "update",
            FormatOneModels.file("rafda"),
            FormatOneModels.DATA,
            "--rows",
            "201:",
            "--out",
            folder.resolve("later.rafda"));

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(Outcome.of("inspect", folder.resolve("later.rafda")).out())
        .containsPattern("rafda.rows +249");
  }
}
