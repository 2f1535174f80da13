package org.rafda.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.FormatOneModels;
import org.rafda.cli.testing.Program;

/** The example plugin, built apart from the other modules and given to the packaged program. */
class ExamplePluginIT {
  private static final String JAR = "example-plugin-0.1.0.jar";

  @TempDir static Path folder;

  private static Path plugins;
  private static Path study;
  private static Exit build;

  @BeforeAll
  static void buildThePlugin() throws IOException {
    Path project = folder.resolve("my plugin");
    build = OutsideBuild.run(Program.ROOT.resolve("examples/plugin"), project, folder).succeeded();
    plugins = Files.createDirectory(folder.resolve("jars"));
    Files.copy(project.resolve("target").resolve(JAR), plugins.resolve(JAR));
    study = project.resolve("study.yaml");
  }

  @Test
  void itsBuildRunsTheContractTests() {
    assertThat(build.out())
        .contains("EakfTest", "RadialMapTest", "RosslerTest")
        .doesNotContain("Tests run: 0");
  }

  @Test
  void aStudyRunsOnItsComponents() throws IOException {
    Program.rafda(folder)
        .run("run", study, "--plugins", plugins, "--set", "realisations=1", "--out", "results")
        .succeeded();
    List<String> rows = Files.readAllLines(folder.resolve("results/results.csv"));
    assertThat(rows.subList(1, rows.size())).hasSize(4).allMatch(row -> row.endsWith(",ok"));
    assertThat(worstError(rows, "eakf")).isLessThan(worstError(rows, "ridge"));
  }

  private static double worstError(List<String> rows, String method) {
    String row =
        rows.stream()
            .filter(line -> line.startsWith(method + ",1,worst-error,"))
            .findAny()
            .orElseThrow();
    return Double.parseDouble(row.split(",", -1)[4]);
  }

  @Test
  void aModelWithItsFeaturesIsSavedAndReloadedAndNamesTheJarWhenThatIsGone() throws IOException {
    Program rafda = Program.rafda(folder).with("RAFDA_PLUGINS", plugins);
    rafda
        .run(
            "simulate",
            study,
            "--set",
            "observations={count: 1000, noise-variance: 1e-12}",
            "--out",
            "data.csv")
        .succeeded();
    Files.writeString(
        folder.resolve("fit.yaml"),
        "{features: radial, model: skip, learner: {type: ridge, beta: 1e-8}}");
    rafda
        .run(
            "fit",
            "data.csv",
            "--rows",
            "1:900",
            "--config",
            "fit.yaml",
            "--report",
            "none",
            "--out",
            "m.rafda")
        .succeeded();

    Exit forecast =
        rafda
            .run("forecast", "m.rafda", "data.csv", "--steps", 10, "--origins", "950:950:1")
            .succeeded();
    String[] predicted = forecast.out().lines().toList().get(10).split(",", -1);
    String[] observed = Files.readAllLines(folder.resolve("data.csv")).get(960).split(",", -1);
    assertThat(Double.parseDouble(predicted[2]))
        .isCloseTo(Double.parseDouble(observed[1]), within(0.05));

    Exit without = Program.rafda(folder).run("forecast", "m.rafda", "data.csv", "--steps", 10);
    assertThat(without.code()).isEqualTo(2);
    assertThat(without.err()).contains(JAR, "--plugins");
  }

  @Test
  void aFormatOneModelWithSomeOfItsFeaturesForecastsAsItDid() throws IOException {
    Exit forecast =
        Program.rafda(folder)
            .with("RAFDA_PLUGINS", plugins)
            .run(FormatOneModels.forecast("plugin"))
            .succeeded();

    FormatOneModels.assertForecastsAsItDid("plugin", forecast.out());
  }

  @Test
  void theSchemaCoversItsComponents() {
    Exit schema =
        Program.rafda(folder).run("plugins", "--schema", "--plugins", plugins).succeeded();
    assertThat(schema.out()).contains("\"rossler\"", "\"radial\"", "\"eakf\"", "\"worst-error\"");
  }
}
