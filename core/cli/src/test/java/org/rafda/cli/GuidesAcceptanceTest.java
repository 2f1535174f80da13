package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;

/**
 * Follows each guide as a reader would, with the packaged program. It saves the files, runs the
 * commands, and finds the lines that the guide shows in their output. Digits depend on the
 * processor, so the lines are compared without them, and each test checks what the guide concludes.
 * The output and the pictures are left in {@code target/guides}, to bring the pages up to date.
 */
class GuidesAcceptanceTest {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final String WITHOUT_NOISE =
      "observations={dt: 0.02, count: 3999, noise-fraction: 0, missing-fraction: 0}";

  @TempDir Path folder;
  private String printed = "";

  private static List<MatchResult> blocks(String page) throws IOException {
    return BLOCK.matcher(Files.readString(Program.ROOT.resolve(page))).results().toList();
  }

  private void follow(String guide) throws IOException {
    Files.createSymbolicLink(folder.resolve("examples"), Program.ROOT.resolve("examples"));
    Program shell =
        Program.of("sh", folder)
            .with("RAFDA_HOME", Program.DISTRIBUTION)
            .with(
                "PATH",
                String.join(
                    File.pathSeparator,
                    Program.DISTRIBUTION + "/bin",
                    System.getProperty("java.home") + "/bin",
                    System.getenv("PATH")));
    for (MatchResult block : blocks("docs/guides/" + guide)) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "sh" -> printed = shell.run("-ec", text).succeeded().out() + printed;
        case "text" -> assertPrinted(text);
        default -> Files.writeString(folder.resolve(text.split("\\s", 3)[1]), text);
      }
    }
    Path kept = Files.createDirectories(Path.of("target", "guides"));
    Files.writeString(kept.resolve(guide + ".txt"), printed);
    try (DirectoryStream<Path> pictures = Files.newDirectoryStream(folder, "*.png")) {
      for (Path picture : pictures) {
        Files.copy(
            picture, kept.resolve(picture.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** A guide may leave out lines, and the ends of lines. */
  private void assertPrinted(String shown) {
    assertThat(shapes(shown))
        .allSatisfy(line -> assertThat(shapes(printed)).anyMatch(own -> own.startsWith(line)));
  }

  private static List<String> shapes(String text) {
    return text.lines()
        .map(line -> line.replaceAll("[-+]?\\d[\\d.]*([eE][-+]?\\d+)?", "#"))
        .map(line -> line.strip().replaceAll(" +", " "))
        .toList();
  }

  /** Returns a word of the latest output's line that starts with some words, as a number. */
  private double printed(String start, int word) {
    return printed
        .lines()
        .map(line -> line.strip().replaceAll(" +", " "))
        .filter(line -> line.startsWith(start + " "))
        .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[word]))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void forecasting() throws IOException {
    follow("forecasting.md");
    Program.rafda(folder)
        .run("simulate", "examples/sensor.yaml", "--out=truth.csv", "--set=" + WITHOUT_NOISE)
        .succeeded();

    double[] truth = column("truth.csv", 1);
    double[] clean = column("clean.csv", 1);
    double noise = 0.05 * Math.sqrt(StatUtils.variance(truth));
    assertThat(MathArrays.distance(clean, truth) / Math.sqrt(truth.length)).isLessThan(noise / 3);
    assertThat(folder.resolve("forecast.png")).isNotEmptyFile();
    assertThat(column("forecast.csv", 4)).hasSize(600);
    assertThat(StatUtils.max(column("forecast.csv", 4))).isLessThan(2 * StatUtils.max(truth));
  }

  private double[] column(String file, int index) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  @Test
  void theReadmesExampleIsPartOfThatGuide() throws IOException {
    assertThat(blocks("README.md").get(1).group(2).replace("./rafda", "rafda").lines())
        .hasSize(3)
        .isSubsetOf(Files.readAllLines(Program.ROOT.resolve("docs/guides/forecasting.md")));
  }

  @Test
  void equations() throws IOException {
    follow("equations.md");

    assertThat(printed("length", 1)).isCloseTo(0.25, within(2 * printed("length", 2)));
    assertThat(printed("friction", 1)).isCloseTo(0.4, within(2 * printed("friction", 2)));
    assertThat(folder.resolve("swing.png")).isNotEmptyFile();
  }

  @Test
  void comparing() throws IOException {
    follow("comparing.md");

    assertThat(printed("rafda 0.001", 4))
        .isBetween(printed("ridge 0.001", 4), printed("variational 0.001", 4));
    assertThat(printed("particle", 3)).isLessThan(printed("etkf", 3));
  }

  @Test
  void plugin() throws IOException {
    follow("plugin.md");

    assertThat(printed).containsPattern("threshold +\\S+ +saved");
    printed = printed.substring(printed.indexOf("analysis-rmse"));
    assertThat(printed("threshold and cubature", 5)).isLessThan(1e-3);
    Program.rafda(folder)
        .run(
            "forecast",
            "lozi.rafda",
            "lozi.csv",
            "--steps=5",
            "--plugins=example.jar",
            "--set=assimilation=cubature",
            "--out=own.csv")
        .succeeded();
    assertThat(column("own.csv", 2))
        .as("from the plugin's own start")
        .containsExactly(column("forecast.csv", 2), within(0.02));
    double[] low = column("forecast.csv", 3);
    assertThat(column("forecast.csv", 4)[0] - low[0])
        .as("a band, for noise of 0.001")
        .isBetween(0.003, 0.02);
    assertThat(StatUtils.mean(column("clean.csv", 2))).as("the estimates' sd").isLessThan(0.002);

    assertThat(printed("watchful", 3)).isLessThan(printed("none", 3) / 4);
    assertThat(folder.resolve("results/filters/figures"))
        .isDirectoryContaining("glob:**/squared-innovation*.svg");
  }
}
