package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.cli.internal.Outcome;

/**
 * Model files written by release 1.0.0, with the forecasts that it made from them. Never write them
 * again: users have files like these.
 */
class FormatOneModelsTest {
  private static final Path MODELS =
      Path.of(System.getProperty("rafda.root"), "core/cli/src/test/resources/format-1/models");
  private static final Path DATA = MODELS.resolve("lorenz63.csv");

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
    Outcome outcome =
        Outcome.of(
            "forecast",
            MODELS.resolve(name + ".rafda"),
            DATA,
            "--steps",
            3,
            "--origins",
            200,
            "--members",
            10);

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(numbers(outcome.out()))
        .containsExactly(numbers(Files.readString(MODELS.resolve(name + ".csv"))), within(1e-6));
  }

  @Test
  void goesOnLearning(@TempDir Path folder) {
    Outcome outcome =
        Outcome.of(
            "update",
            MODELS.resolve("rafda.rafda"),
            DATA,
            "--rows",
            "201:",
            "--out",
            folder.resolve("later.rafda"));

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(Outcome.of("inspect", folder.resolve("later.rafda")).out())
        .containsPattern("rafda.rows +249");
  }

  private static double[] numbers(String csv) {
    return csv.lines()
        .skip(1)
        .flatMap(line -> Arrays.stream(line.split(",", -1)))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
