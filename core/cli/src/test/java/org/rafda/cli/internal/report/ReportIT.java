package org.rafda.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;

class ReportIT {
  @TempDir private Path folder;

  @BeforeEach
  void writeStudy() throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        realisations: 1
        system: lorenz63
        observations: {dt: 0.02, count: 300, noise-variance: 0.2}
        features: {size: 20, w: 0.005, b: 4}
        learner: ridge
        metrics: [{type: forecast-time, starts: 2}]
        """);
  }

  @Test
  void aFitAndItsForecastAreDrawnWithNoDisplay() throws IOException {
    Program rafda = Program.rafda(folder).with("DISPLAY", "");
    rafda.run("simulate", "study.yaml", "--out", "data.csv").succeeded();
    rafda
        .run(
            "fit", "data.csv", "--out", "m.rafda", "--set", "learner=ridge", "--report", "fit.html")
        .succeeded();
    rafda.run("forecast", "m.rafda", "data.csv", "--steps", 20, "--plot", "plot.png").succeeded();

    assertThat(Jsoup.parse(folder.resolve("fit.html")).select("img").eachAttr("alt"))
        .contains("The training data");
    assertThat(ImageIO.read(folder.resolve("plot.png").toFile()).getWidth()).isGreaterThan(1000);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMachineWithNoFontsStillGetsItsResultsAndTables() throws IOException {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");

    Exit exit =
        Program.rafda(folder)
            .with("FONTCONFIG_FILE", noFonts)
            .with("RAFDA_OPTS", "-Duser.home=.") // Java keeps a list of fonts in the home folder.
            .run("run", "study.yaml", "--out", "out")
            .succeeded();

    assertThat(exit.err()).containsOnlyOnce("No figures were drawn");
    assertThat(folder.resolve("out/results.csv")).isNotEmptyFile();
    Document page = Jsoup.parse(folder.resolve("out/report.html"));
    assertThat(page.select(".warning").text()).contains("No figures were drawn");
    assertThat(page.select("td").eachText()).contains("ridge");
  }
}
