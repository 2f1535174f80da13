package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.NpyArray;
import org.rafda.engine.internal.output.TableWriter;
import org.rafda.engine.internal.output.Tabular;

/** The commands inspect, fit, forecast and update, on a rotation whose future is known exactly. */
class OwnDataTest {
  private static final int ROWS = 400;

  @TempDir static Path folder;

  @BeforeAll
  static void fitOnce() throws IOException {
    write("data.csv", "t,x,y", n -> n / 10.0 + "," + x(n) + "," + y(n));
    Files.writeString(
        folder.resolve("fit.yaml"),
        """
        standardise: true
        horizon: 5
        observations: {noise-fraction: 1e-6}
        features: {size: 30}
        model: {type: delay, window: 2}
        learner: {type: rafda, members: 40, gamma: 1e-4, beta: 1e-6}
        """);
    succeed("fit @data.csv --rows 1:300 --config @fit.yaml --out @m.rafda --report none");
  }

  @Test
  void forecastsTheRowsAfterEachOriginInTheUnitsOfTheData() {
    List<String> lines =
        succeed("forecast @m.rafda @data.csv --steps 3 --origins 300:320:10")
            .out()
            .lines()
            .toList();

    assertThat(lines).hasSize(10).first().isEqualTo("origin,step,x,y");
    for (String line : lines.subList(1, 10)) {
      double[] cells = numbers(line);
      int row = (int) (cells[0] + cells[1]);
      assertThat(cells[2]).isCloseTo(x(row), within(0.2));
      assertThat(cells[3]).isCloseTo(y(row), within(0.002));
    }
    assertThat(lines.get(9)).startsWith("320,3,");
  }

  @Test
  void usesNothingAfterTheOriginAndFindsColumnsByName() throws IOException {
    write(
        "other.csv",
        "Y,t,x",
        n -> (n > 350 ? 7 : y(n)) + "," + n / 10.0 + "," + (n > 350 ? -1000 : x(n)));
    String options = " --steps 4 --origins 350 --members 20";

    String expected = succeed("forecast @m.rafda @data.csv" + options).out();

    assertThat(succeed("forecast @m.rafda @other.csv" + options).out())
        .isEqualTo(expected)
        .startsWith("origin,step,x,y,x_p05,x_p95,y_p05,y_p95\n");
    double[] first = numbers(expected.lines().toList().get(1));
    assertThat(first[4]).isLessThan(first[5]).isCloseTo(x(351), within(1.0));
  }

  @Test
  void anOriginCountsDataRowsAcrossAGap() throws IOException {
    write("gap.csv", "t,x,y", n -> n > 100 && n <= 107 ? "" : n / 10.0 + "," + x(n) + "," + y(n));

    Outcome outcome = succeed("forecast @m.rafda @gap.csv --steps 1 --origins 200");

    assertThat(numbers(outcome.out().lines().toList().get(1))[2]).isCloseTo(x(208), within(0.2));
    assertThat(outcome.err()).contains("7 missing rows");
  }

  @Test
  void forecastsFromTheEndOfEachTrajectoryWithItsLabelAndTime() throws IOException {
    write(
        "two.csv",
        "unique_id,ds,x,y",
        n ->
            (n <= 100 ? "=a," : "b,")
                + LocalDate.of(2023, 12, 31).plusDays(n <= 100 ? n : n - 100)
                + ","
                + x(n)
                + ","
                + y(n));
    assertThat(succeed("forecast @m.rafda @two.csv --steps 1").err())
        .contains("only the last, 'b'", "--origins ends");

    List<String> lines =
        succeed("forecast @m.rafda @two.csv --steps 2 --origins ends --times")
            .out()
            .lines()
            .toList();

    assertThat(lines).hasSize(5).first().isEqualTo("origin,step,x,y,trial,time");
    assertThat(lines.get(1)).startsWith("100,1,").endsWith(",'=a,2024-04-10");
    assertThat(lines.get(4)).startsWith("400,2,").endsWith(",b,2024-10-28");
    assertThat(Double.parseDouble(lines.get(1).split(",", -1)[2])).isCloseTo(x(101), within(0.2));
  }

  @Test
  void writesTheSameForecastToEitherKindOfFile() throws IOException {
    String command = "forecast @m.rafda @data.csv --steps 3 --times";
    String printed = succeed(command).out();
    assertThat(succeed(command + " --out @f.csv").out()).isEmpty();
    succeed(command + " --out @f.npy");

    assertThat(folder.resolve("f.csv")).hasContent(printed);
    assertThat(printed).endsWith(",1,40.3\n");
    try (InputStream in = Files.newInputStream(folder.resolve("f.npy"))) {
      NpyArray array = NpyArray.read(in);
      double[][] rows = printed.lines().skip(1).map(OwnDataTest::numbers).toArray(double[][]::new);
      assertThat(array.shape()).containsExactly(rows.length, rows[0].length);
      assertThat(array.values()).isEqualTo(Doubles.concat(rows));
    }
  }

  @Test
  void leavesAConstantColumnOutOfAFitAndItsForecasts() throws IOException {
    write("flat.txt", "% x y", n -> "0 " + n / 50.0 + " " + x(n) + " " + y(n));
    assertThat(succeed("fit @flat.txt --config @fit.yaml --out @flat.rafda --report none").err())
        .contains("'c1' is constant");
    assertThat(succeed("forecast @flat.rafda @flat.txt --steps 1").out())
        .startsWith("origin,step,c3,c4\n");
  }

  @Test
  void stopsForecastingWhenNobodyReads() {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    AtomicInteger written = new AtomicInteger();
    TableWriter.print(
        Tabular.of(
            List.of("n"),
            lines -> {
              while (written.incrementAndGet() < 1_000_000) {
                lines.add(written.get());
                lines.end();
              }
            }),
        closed);
    assertThat(written.get()).isLessThan(10_000);
  }

  @Test
  void flagsAForecastOutsideTheTrainingRange() throws IOException {
    write("far.csv", "x,y", n -> 100 + 1.5 * (x(n) - 100) + "," + 1.5 * y(n));
    assertThat(succeed("forecast @m.rafda @far.csv --steps 20 --raw-start").err())
        .contains("range of the training data");
    assertThat(succeed("forecast @m.rafda @data.csv --steps 20").err()).isEmpty();
  }

  @Test
  void theSameFitGivesTheSameFileOnAnyThreads() throws IOException {
    succeed("fit @data.csv --rows 1:300 --config @fit.yaml --out @again.rafda --threads 1");
    assertThat(folder.resolve("again.rafda")).hasSameBinaryContentAs(folder.resolve("m.rafda"));
    assertThat(Files.readString(folder.resolve("again.rafda.html"))).contains("data:image/svg");
  }

  @Test
  void goesOnLearning() {
    assertThat(succeed("update @m.rafda @data.csv --rows 301: --out @later.rafda").err())
        .doesNotContain("twice");

    assertThat(succeed("inspect @later.rafda").out()).containsPattern("rafda.rows +400");
    String forecast = succeed("forecast @later.rafda @data.csv --steps 1").out();
    assertThat(numbers(forecast.lines().toList().get(1))[2]).isCloseTo(x(ROWS + 1), within(0.2));
    assertThat(forecast).isNotEqualTo(succeed("forecast @m.rafda @data.csv --steps 1").out());
    assertThat(succeed("update @m.rafda @data.csv --out @later.rafda").err()).contains("twice");
  }

  @Test
  void remembersHowTheTrainingFileWasRead() throws IOException {
    write("marked.csv", "x,y", n -> (n == 390 ? -999 : x(n)) + "," + y(n));
    succeed(
        "fit @marked.csv @data.csv --missing -999 --config @fit.yaml --out @marked.rafda --report none");
    assertThat(succeed("forecast @marked.rafda @marked.csv --steps 1 --origins 390").err())
        .contains("values are missing")
        .doesNotContain("--missing");
    assertThat(succeed("forecast @m.rafda @marked.csv --steps 1").err()).contains("--missing -999");
  }

  @Test
  void inspectShowsRolesDecisionsAndValues() throws IOException {
    Files.writeString(folder.resolve("small.txt"), "year;=a;b\n2001;1,5;NA\n2002;-2;3\n");
    assertThat(succeed("inspect @small.txt").out())
        .containsPattern("year +time")
        .containsPattern("--interval +1 year")
        .containsPattern("--decimal +comma");
    assertThat(succeed("inspect @small.txt --csv").out()).isEqualTo("'=a,b\n1.5,\n-2.0,3.0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      forecast @m.rafda @names.csv --steps 1                    => do not match those of the model
      forecast @m.rafda @data.csv --steps 1 --columns x         => do not match those of the model
      forecast @m.rafda @data.csv --steps 0                     => at least 1
      forecast @m.rafda @data.csv --steps 2000000000            => fewer steps
      forecast @m.rafda @data.csv --steps 1 --origins 1:9       => too few rows
      forecast @m.rafda @data.csv --steps 1 --origins 9:401     => 400 data rows
      forecast @m.rafda @data.csv --steps 1 --origins 9:3       => FROM:TO:STEP
      forecast @m.rafda @data.csv --steps 1 --members 1         => at least 2
      forecast @data.csv @data.csv --steps 1                    => not a model file
      forecast @cut.rafda @data.csv --steps 1                   => truncated
      inspect @cut.rafda                                        => truncated
      fit @names.csv --columns x,z --out @no.rafda                            => it is constant
      fit @data.csv --rows 1:5 --out @no.rafda                  => too few rows
      fit @data.csv @names.csv --out @no.rafda                  => do not match
      fit @data.csv --out @data.csv                             => also an input
      fit @data.csv --out @names.csv                            => not a model file
      fit @data.csv --out @no.rafda --set sed=1 --horizon 0     => 2 mistakes
      fit @data.csv --out @no.rafda --set observations.count=9  => --rows
      """)
  void refusesBadInput(String command, String message) throws IOException {
    write("names.csv", "x,z", n -> x(n) + ",1");
    Files.write(
        folder.resolve("cut.rafda"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("m.rafda")), 900));

    Outcome outcome = run(command);

    assertThat(outcome.err()).contains(message);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(folder.resolve("no.rafda")).doesNotExist();
  }

  private static double x(int row) {
    return 100 + 10 * Math.cos(0.37 * row);
  }

  private static double y(int row) {
    return 0.1 * Math.sin(0.37 * row);
  }

  private static void write(String name, String header, Function<Integer, String> row)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        IntStream.rangeClosed(1, ROWS)
            .mapToObj(row::apply)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Runs a command in which {@code @name} is a file in the test's folder. */
  private static Outcome run(String command) {
    return Outcome.of(
        Arrays.stream(command.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(Object[]::new));
  }

  private static Outcome succeed(String command) {
    Outcome outcome = run(command);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }
}
