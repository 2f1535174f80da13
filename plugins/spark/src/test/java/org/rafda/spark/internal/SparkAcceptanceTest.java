package org.rafda.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Jdk25;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Running;

/** Runs a study with a data file and a third party's metric on two executor processes. */
class SparkAcceptanceTest {
  private static final Path PLUGINS = Program.ROOT.resolve("plugins/spark/target/plugins");
  private static final String CLUSTER = "local-cluster[2,1,1024]";
  private static final int TRIALS = 12;
  private static final int MIDWAY = 7;
  private static final String STUDY =
      """
      seed: 3
      realisations: 6
      data: {file: logistic map.csv}
      observations: {noise-variance: 1e-4}
      features: {type: tanh, size: 40}
      methods:
        ridge:
          learner: {type: ridge, beta: 1e-6}
        rafda:
          learner: {type: rafda, members: 48, gamma: 1, beta: 1e-6}
      metrics: [witness, {type: normalised-mse, steps: 3}]
      """;

  @TempDir static Path temporary;
  private static Path folder;
  private static Path sparkHome;
  private static Path expected;

  @TempDir Path signatures;

  @BeforeAll
  static void runLocally(@TempDir Path signatures) throws IOException {
    folder = Files.createDirectory(temporary.resolve("a user's folder"));
    Files.writeString(folder.resolve("study.yaml"), STUDY);
    Files.write(
        folder.resolve("logistic map.csv"),
        Stream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(800).map(String::valueOf).toList());
    WitnessPlugin.pack(Files.createDirectory(folder.resolve("mine")).resolve("witness.jar"));
    installSpark();

    Program.rafda(folder).with(WitnessPlugin.FOLDER, signatures).run(study("local")).succeeded();

    expected = folder.resolve("local/results.csv");
    assertThat(Files.readAllLines(expected))
        .filteredOn(line -> line.endsWith(",ok"))
        .hasSize(2 * TRIALS);
  }

  /** Lays out Spark's own jars, and none of ours, as a Spark installation has them. */
  private static void installSpark() throws IOException {
    sparkHome = temporary.resolve("spark");
    Path jars = Files.createDirectories(sparkHome.resolve("jars"));
    try (Stream<Path> files = Files.list(PLUGINS.resolve("spark"))) {
      for (Path jar : files.filter(jar -> !jar.equals(runnerJar())).toList()) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
    }
  }

  @Test
  void givesTheLocalResultsThoughAnExecutorIsKilled() throws IOException {
    Program rafda = onLoopback(Program.rafda(folder)).with(WitnessPlugin.STALL, MIDWAY);
    try (Running driver = rafda.start(onCluster("killed"))) {
      ProcessHandle executor = awaitStalledExecutor(driver);
      assertThat(executor.destroyForcibly()).isTrue();

      assertThat(driver.finish().succeeded().err()).contains("Lost executor");
      assertThat(signers()).hasSizeGreaterThan(TRIALS).doesNotContain(driver.process().pid());
    }
    assertThat(folder.resolve("killed/results.csv")).hasSameBinaryContentAs(expected);
  }

  /** Each executor compiles the equations and makes the inputs for itself. */
  @Test
  @Tag("long")
  void givesTheLocalResultsForTypedEquationsWithInputs(@TempDir Path local) throws IOException {
    Object[] study = {
      "run",
      Program.ROOT.resolve("examples/driven.yaml"),
      "--plugins=mine",
      "--plugins=" + PLUGINS,
      "--set=realisations=2",
      "--set=observations.count=400",
      "--set=methods.black-box=null",
      "--set=metrics=[witness, {type: normalised-mse, steps: 20, starts: 4}]"
    };
    String runner = "--set=runner={type: spark, master: '" + CLUSTER + "'}";

    Program.rafda(folder)
        .with(WitnessPlugin.FOLDER, local)
        .run(Stream.concat(Stream.of(study), Stream.of("--out=driven here")).toArray())
        .succeeded();
    try (Running driver =
        onLoopback(Program.rafda(folder))
            .start(
                Stream.concat(Stream.of(study), Stream.of(runner, "--out=driven there"))
                    .toArray())) {
      driver.finish().succeeded();
      assertThat(signers()).hasSize(4).doesNotContain(driver.process().pid());
    }

    assertThat(Files.readAllLines(folder.resolve("driven here/results.csv")))
        .filteredOn(line -> line.endsWith(",ok"))
        .hasSize(8);
    for (String file : List.of("results.csv", "summary.csv", "differences.csv")) {
      assertThat(folder.resolve("driven there/" + file))
          .hasSameBinaryContentAs(folder.resolve("driven here/" + file));
    }
  }

  @Test
  @Tag("long")
  void storesTrialsAsTheyFinishSoThatAnotherRunnerCanGoOn(@TempDir Path resumed) {
    Program rafda = onLoopback(Program.rafda(folder)).with(WitnessPlugin.STALL, MIDWAY);
    try (Running driver = rafda.start(onCluster("resumed"))) {
      awaitStalledExecutor(driver);
      driver.await(() -> Files.exists(signatures.resolve(String.valueOf(TRIALS))));
      assertThat(driver.err()).doesNotContain("Running Spark version", "native-hadoop", "WARN");
    }

    Program.rafda(folder).with(WitnessPlugin.FOLDER, resumed).run(study("resumed")).succeeded();

    assertThat(resumed.toFile().list()).hasSizeBetween(1, TRIALS / 2);
    assertThat(folder.resolve("resumed/results.csv")).hasSameBinaryContentAs(expected);
  }

  @Test
  void givesTheLocalResultsUnderSparkSubmit() throws IOException {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "--master",
                CLUSTER,
                "--conf",
                "spark.driver.userClassPathFirst=true",
                "--jars",
                runnerJar(),
                Program.DISTRIBUTION.resolve("lib/rafda-cli.jar")));
    arguments.addAll(
        List.of(study("submitted", "--set", "runner={type: spark, trials-per-task: 2}")));

    Exit exit = sparkSubmit(arguments).succeeded();

    assertThat(exit.err()).contains("Launching executor");
    assertThat(signers()).hasSize(TRIALS);
    assertThat(folder.resolve("submitted/results.csv")).hasSameBinaryContentAs(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spark | runner.master",
        "{type: spark, master: local, properties: [memory=1g]} | spark.NAME=VALUE",
        "{type: spark, master: lokal} | master lokal"
      })
  void refusesBadSettings(String runner, String message) {
    Exit exit =
        onLoopback(Program.rafda(folder))
            .run(study("refused", "--plugins", PLUGINS, "--set", "runner=" + runner));

    assertThat(exit.code()).isEqualTo(2);
    assertThat(exit.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void saysWhichJavaSparkNeeds() throws IOException {
    Exit exit =
        onLoopback(Program.rafda(folder))
            .with("JAVA_HOME", Jdk25.home())
            .run(
                study(
                    "too new",
                    "--plugins",
                    PLUGINS,
                    "--set",
                    "runner={type: spark, master: local}"));

    assertThat(exit.code()).isEqualTo(2);
    assertThat(exit.err()).contains("does not run on Java 25", "Java 17");
  }

  private ProcessHandle awaitStalledExecutor(Running driver) {
    Path signature = signatures.resolve(String.valueOf(MIDWAY));
    driver.await(() -> Files.exists(signature) && Files.size(signature) > 0);
    return driver
        .process()
        .descendants()
        .filter(process -> process.pid() == signer(signature))
        .findFirst()
        .orElseThrow();
  }

  /** Does as bin/spark-submit, which Maven does not carry: runs what Spark's launcher prints. */
  private Exit sparkSubmit(List<Object> arguments) {
    List<Object> launch =
        new ArrayList<>(
            List.of(
                "-cp",
                sparkHome + "/jars/*",
                "org.apache.spark.launcher.Main",
                "org.apache.spark.deploy.SparkSubmit"));
    launch.addAll(arguments);
    Program java = onLoopback(Program.of(System.getProperty("java.home") + "/bin/java", folder));
    String printed = java.run(launch.toArray()).succeeded().out();
    return java.run(
        Stream.of(printed.split("\0")).dropWhile(word -> !word.equals("-cp")).toArray());
  }

  private Program onLoopback(Program program) {
    return program
        .with(WitnessPlugin.FOLDER, signatures)
        .with("SPARK_HOME", sparkHome)
        .with("SPARK_SCALA_VERSION", "2.13")
        .with("SPARK_LOCAL_IP", "127.0.0.1")
        .with("SPARK_LOCAL_HOSTNAME", "127.0.0.1")
        .with("SPARK_LOCAL_DIRS", temporary);
  }

  private static Object[] onCluster(String out) {
    return study(
        out, "--plugins", PLUGINS, "--set", "runner={type: spark, master: '" + CLUSTER + "'}");
  }

  private static Object[] study(String out, Object... more) {
    return Stream.concat(
            Stream.of("run", "study.yaml", "--plugins", "mine", "--out", out), Stream.of(more))
        .toArray();
  }

  private static Path runnerJar() {
    return PLUGINS.resolve("spark/rafda-spark-" + Program.VERSION + ".jar");
  }

  private List<Long> signers() throws IOException {
    try (Stream<Path> files = Files.list(signatures)) {
      return files.map(SparkAcceptanceTest::signer).toList();
    }
  }

  private static long signer(Path signature) {
    return Long.parseLong(contentOf(signature.toFile()));
  }
}
