package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.Csv;
import org.rafda.engine.Rafda;

/** Exact fits whose answers are known in closed form: lines, and constants under each noise. */
class ExactFitTest {
  /** Replicates, two of them alike, and a gap that would end a series. */
  private static final String LINE = "t,x\n0,1.2\n1,2.9\n1,2.9\n1,3.4\n2.5,5.7\n4,9.3\n300,601\n";

  private static final String CONSTANT = "t,x,s\n0,3,1\n1,4,1\n2,5,1\n3,8,2\n4,20,4\n";

  @TempDir Path folder;

  private Path model() {
    return folder.resolve("model.rafda");
  }

  private Outcome fit(String rows, String keys, String... more) throws IOException {
    List<Object> command = new ArrayList<>(List.of("fit", "--out", model(), "--report=none"));
    command.add(Files.writeString(folder.resolve("rows.csv"), rows));
    command.add(
        "--config="
            + Files.writeString(
                folder.resolve("fit.yaml"), "model: {type: equations, " + keys + "}"));
    command.addAll(List.of(more));
    return Outcome.of(command.toArray());
  }

  private Csv estimates() {
    return Csv.of("equations", model(), "--intervals");
  }

  @Test
  void aLineHasTheIntervalOfItsRegression() throws IOException {
    SimpleRegression regression = new SimpleRegression();
    LINE.lines()
        .skip(1)
        .map(line -> line.split(","))
        .forEach(
            cells ->
                regression.addData(Double.parseDouble(cells[0]), Double.parseDouble(cells[1])));
    double reach = regression.getSlopeConfidenceInterval(0.1);

    Outcome fitted = fit(LINE, "unknowns: {k: 1}, equations: {x: k}");

    assertThat(fitted.err()).contains("7 rows").doesNotContain("warning");
    Csv found = estimates();
    assertThat(found.column("value")[0]).isCloseTo(regression.getSlope(), within(reach / 100));
    assertThat(found.column("sd")[0]).isCloseTo(regression.getSlopeStdErr(), within(reach / 100));
    assertThat(found.column("low")[0])
        .isCloseTo(regression.getSlope() - reach, within(reach / 100));
    assertThat(found.column("high")[0])
        .isCloseTo(regression.getSlope() + reach, within(reach / 100));
    Path rows = folder.resolve("rows.csv");
    assertThat(Csv.of("forecast", model(), rows, "--steps=1", "--every=10").column("x")[0])
        .isCloseTo(621, within(0.5));
    assertThat(Csv.of("assimilate", model(), rows).column("x")[2]).isCloseTo(3.05, within(0.3));
  }

  /** The mean, the median, the geometric mean, and means weighted by 1/s² and by the memory. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          poisson                  | 8
          laplace                  | 5
          log-normal               | 6.2581
          {type: gaussian, sd: s}  | 4.6038
          {type: red, memory: 0.5} | 9
          """)
  void aConstantIsTheAverageThatItsNoiseCallsFor(String noise, double average) throws IOException {
    Outcome fitted =
        fit(
            CONSTANT,
            "unknowns: {k: 1}, equations: {x: 0}, initial: {x: k}",
            "--columns=x",
            "--set=observations.errors=" + noise);

    assertThat(fitted.code()).as(fitted.err()).isZero();
    assertThat(estimates().column("value")[0]).isCloseTo(average, within(0.02));
  }

  @Test
  void eachTrialHasItsOwnUnknownUnderItsLabel() throws IOException {
    fit(
        "subject,t,u,x\nann,0,1,0\nann,1,3,2.01\nann,3,0,13.99\nbob,0,2,0\nbob,2,1,20.01\nbob,3,0,24.99\n",
        "unknowns: {k: {min: 0.1, max: 100, scale: log, per: trial}}, equations: {x: k*u}, initial: {x: 0}, between-rows: hold",
        "--trial=subject",
        "--inputs=u");

    assertThat(estimates().lines())
        .extracting(line -> line.get(1))
        .containsExactly("k[ann]", "k[bob]");
    assertThat(estimates().column("value")).containsExactly(new double[] {2, 5}, within(0.01));
  }

  @Test
  void aWarningStaysWithTheModelAndIsInItsReport() throws IOException {
    Path page = folder.resolve("fit.html");
    fit(LINE, "unknowns: {k: {guess: 1, max: 1.5}}, equations: {x: k}");
    Outcome fitted =
        Outcome.of(
            "fit",
            folder.resolve("rows.csv"),
            "--config",
            folder.resolve("fit.yaml"),
            "--out",
            model(),
            "--report",
            page);

    String warning = "k sits on its upper bound, 1.5";
    assertThat(fitted.err()).contains(warning);
    assertThat(page).content().contains(warning, "The fit of x", "The residuals of x");
    assertThat(Outcome.of("equations", model(), "--csv").err()).contains(warning);
    assertThat(Rafda.create().load(model()).warnings()).anyMatch(text -> text.contains(warning));
  }

  @Test
  void aBoundHoldsWithModelErrorToo() throws IOException {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(t -> t + "," + (2 * t + Math.sin(t * t)))
            .collect(Collectors.joining("\n", "t,x\n", "\n"));

    Outcome fitted =
        fit(
            rows,
            "unknowns: {k: 1}, equations: {x: k}, exact: false",
            "--set=model.unknowns.k.max=1.5");

    assertThat(fitted.err()).contains("k sits on its upper bound");
    assertThat(estimates().column("value")[0]).isBetween(1.49, 1.5);
  }

  @Test
  void aProductIsNotTakenForItsFactors() throws IOException {
    assertThat(fit(LINE, "unknowns: {a: 1, b: 1}, equations: {x: a*b}").err())
        .contains("the data do not fix a, b:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unknowns: {k: {min: 0}}, equations: {x: k}                           | give a guess, or both min and max
          unknowns: {k: {guess: 3, max: 2}}, equations: {x: k}                 | must lie between min and max
          unknowns: {k: {guess: -1, scale: log}}, equations: {x: k}            | on a log scale it is positive
          unknowns: {k: {gues: 1}}, equations: {x: k}                          | did you mean 'guess'
          unknowns: {k: 1}, equations: {x: k, y: 0}, initial: {x: y}           | cannot use the variable 'y'
          unknowns: {k: 1}, equations: {x: k}, initial-time: 1                 | there is an earlier row
          unknowns: {k: {guess: 1, per: trial}}, equations: {x: k}, exact: false | takes no unknown for each trial
          unknowns: {k: 1}, equations: {x: k*log(-x)}, initial: {x: 1}         | no start gave the rows a finite likelihood
          """)
  void saysWhatIsWrongAndSavesNothing(String keys, String message) throws IOException {
    assertThat(fit(LINE, keys).err()).contains(message);
    assertThat(model()).doesNotExist();
  }
}
