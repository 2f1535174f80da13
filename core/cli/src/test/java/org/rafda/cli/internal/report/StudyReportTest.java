package org.rafda.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rafda.cli.internal.report.Studies.scalar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.engine.Comparison;
import org.rafda.engine.internal.study.result.Reading;

class StudyReportTest {
  private static final String MARKUP = "../<script>a&b</script>\"";

  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Document report(Comparison results) throws IOException {
    StudyReport.write(results, folder, warnings::add);
    assertThat(warnings).isEmpty();
    return Jsoup.parse(folder.resolve("report.html"));
  }

  @Test
  void namesStayTextInThePageAndItsFigures() throws Exception {
    Document page =
        report(
            Studies.of(MARKUP, "bell\u0007")
                .finding(
                    (variant, findings) -> {
                      findings.add(
                          Curve.of(
                              Axes.of(MARKUP, MARKUP, "y"),
                              "",
                              new double[] {0, 1},
                              new double[] {0, 1}));
                      findings.note(MARKUP);
                      findings.warn(MARKUP);
                    })
                .scoring((variant, r) -> List.of(scalar(r))));

    assertThat(page.select("script, b")).isEmpty();
    assertThat(page.title()).isEqualTo(MARKUP);
    assertThat(page.select("td").eachText()).contains(MARKUP);
    assertThat(page.select("a").eachAttr("href"))
        .containsExactly(
            "figures/skill-by-method.svg", "figures/skill-by-method.pdf",
            "figures/script-a-b-script.svg", "figures/script-a-b-script.pdf");
    var svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("figures/script-a-b-script.svg").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains(MARKUP, "bell");
  }

  @Test
  void thePageNeedsNoOtherFile() throws IOException {
    Document page =
        report(
            Studies.of("lr")
                .sweeping("beta", "1e-9", "1e-3", "1")
                .scoring((variant, r) -> List.of(scalar(r))));

    assertThat(page.select("[src]").eachAttr("src"))
        .singleElement()
        .asString()
        .startsWith("data:image/svg+xml");
    assertThat(page.select("link")).isEmpty();
    assertThat(page.select("pre").text()).isEqualTo("seed: 1 # <b>");
    assertThat(Files.readString(folder.resolve("figures/skill-against-beta.svg")))
        .contains("skill (steps)");
  }

  @Test
  void aStudyInWhichEveryTrialFailedSaysWhy() throws IOException {
    Document page =
        report(
            Studies.of("lr")
                .scoring(
                    (variant, r) ->
                        List.of(
                            new Reading("skill", OptionalDouble.empty(), Double.NaN, "diverged"))));

    assertThat(page.select("tr").eachText()).contains("lr 3 diverged");
    assertThat(page.select("img")).isEmpty();
  }

  @Test
  void methodsAreRankedOverASweepWhateverItsScalesAndAFailureComesLast() throws IOException {
    Reading failed = new Reading("skill", OptionalDouble.empty(), Double.NaN, "diverged");
    Map<String, List<Reading>> scores =
        Map.of(
            "steady", List.of(scalar(2), scalar(2), scalar(50), scalar(50)),
            "erratic", List.of(scalar(9), failed, scalar(900), failed),
            "poor", List.of(scalar(1), scalar(1), scalar(50), scalar(10)));
    Document page =
        report(
            Studies.of("poor", "erratic", "steady")
                .sweeping("system", "a", "b")
                .realisations(2)
                .scoring(
                    (variant, r) ->
                        List.of(
                            scores
                                .get(variant.method())
                                .get(variant.swept().contains("a") ? r - 1 : r + 1))));
    // At a, the mean ranks are 1.5, 2 and 2.5; at b, 1.75, 2 and 2.25. Student's t is 12.71.
    assertThat(page.select("table").get(0).select("tbody tr").eachText())
        .containsExactly(
            "steady 1.63 ± 1.59 2 0", "erratic 2.00 ± 0.00 0 2", "poor 2.38 ± 1.59 0 0");
  }

  @Test
  void figuresWithLikeTitlesGetDifferentFiles() {
    FigureFiles files = new FigureFiles(folder);

    assertThat(List.of("Hovmöller: A", "Hovmoller a", "温度", "湿度", "NUL").stream().map(files::name))
        .containsExactly(
            "figures/hovmoller-a",
            "figures/hovmoller-a-2",
            "figures/figure",
            "figures/figure-2",
            "figures/nul-figure");
  }
}
