package org.rafda.cli.internal.report.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.drawing.Polylines.Point;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

class PainterTest {
  private static final Scale LINEAR = Scale.linear("");

  private final Painter painter = new Painter(Assertions::fail);

  private String svg(Figure figure) {
    return new String(
        painter.paint(figure, PictureFormat.SVG).orElseThrow(), StandardCharsets.UTF_8);
  }

  private BufferedImage image(Figure figure, PictureFormat format) throws IOException {
    byte[] picture = painter.paint(figure, format).orElseThrow();
    if (format == PictureFormat.PNG) {
      return ImageIO.read(new ByteArrayInputStream(picture));
    }
    try (PDDocument document = Loader.loadPDF(picture)) {
      return new PDFRenderer(document).renderImage(0);
    }
  }

  private static Curve curve(double... y) {
    return Line.through(IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "PDF"})
  void aFieldIsDrawnTheRightWayRound(PictureFormat format) throws IOException {
    double[] grid = {0, 1};
    Field field =
        Field.of(Axes.of("", "", ""), grid, grid, new double[][] {{-1, 0}, {1, Double.NaN}});
    for (Scale scale : List.of(LINEAR, Scale.named("", List.of("a", "b")))) {
      BufferedImage image =
          image(new HeatMap("map", scale, scale, LINEAR, new Span(-1, 1), field), format);

      assertThat(colour(image, 0.2, 0.6)).isEqualTo(new Color(0x17498c));
      assertThat(colour(image, 0.2, 0.2)).isEqualTo(new Color(0xf7f7f7));
      assertThat(colour(image, 0.75, 0.6)).isEqualTo(new Color(0x8f0c25));
      assertThat(colour(image, 0.75, 0.2)).isEqualTo(new Color(0xbdbdbd));
    }
  }

  private static Color colour(BufferedImage image, double across, double down) {
    return new Color(
        image.getRGB((int) (across * image.getWidth()), (int) (down * image.getHeight())));
  }

  @Test
  void awkwardValuesAreDrawnOnEitherScale() {
    double[][] cases = {
      {},
      {0},
      {3, 3},
      {Double.NaN},
      {1, 1 + 1e-15},
      {1e-320, 0, -1},
      {1e-140, 1e140},
      {1, Double.POSITIVE_INFINITY, 2},
      {-Double.MAX_VALUE, 1, Double.MAX_VALUE}
    };
    for (double[] y : cases) {
      for (boolean logarithmic : new boolean[] {false, true}) {
        Curve banded = curve(y).withBand(Arrays.stream(y).map(v -> -v).toArray(), y);
        List<Line> lines =
            Arrays.stream(Mark.values()).map(mark -> Line.of("a", banded, mark, 9)).toList();

        assertThat(svg(LineChart.of("t", "", LINEAR, Scale.numeric("", logarithmic), lines)))
            .doesNotContain("NaN", "∞", "\uFFFD");
      }
    }
  }

  @Test
  void ticksAreRoundAndIgnoreTheLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Line line = Line.of("", curve(-0.31, 0.31), Mark.LINE, 0);
      assertThat(svg(LineChart.of("t", "", LINEAR, LINEAR, List.of(line))))
          .contains(">−0.3<", ">0<", ">0.1<")
          .doesNotContainPattern("\\d,\\d*<");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aLogarithmicAxisHasSeveralTicksHoweverNarrow() {
    Scale logarithmic = Scale.numeric("", true);
    Line narrow = Line.of("", curve(0.141, 0.159), Mark.LINE, 0);
    Line wide = Line.of("", curve(3, 60), Mark.LINE, 0);

    assertThat(svg(LineChart.of("t", "", LINEAR, logarithmic, List.of(narrow))))
        .contains(">0.145<", ">0.15<", ">0.155<");
    assertThat(svg(LineChart.of("t", "", LINEAR, logarithmic, List.of(wide))))
        .contains(">5<", ">10<", ">20<", ">50<");
  }

  @Test
  void aForecastThatBlowsUpDoesNotFlattenTheTruth() {
    Line truth = Line.of("", curve(-1, 1), Mark.LINE, Line.REFERENCE);

    assertThat(
            LinePlots.view(
                new LineChart.Panel(
                    LINEAR, List.of(truth, Line.of("", curve(0, 1e30), Mark.LINE, 0)))))
        .isEqualTo(new Span(-2, 2));
    assertThat(
            LinePlots.view(
                new LineChart.Panel(
                    LINEAR, List.of(truth, Line.of("", curve(0, 19), Mark.LINE, 0)))))
        .isEqualTo(new Span(-2, 20));
  }

  @Test
  void thinningKeepsPeaksAndGaps() {
    double[] y = new double[100_000];
    y[12_345] = 7;
    y[50_000] = Double.NaN;

    List<List<Point>> stretches = Polylines.of(curve(y), LINEAR, LINEAR);

    assertThat(stretches).hasSize(2);
    assertThat(stretches.get(0)).hasSizeLessThan(2000).contains(new Point(12_345, 7, 7, 7));
  }
}
