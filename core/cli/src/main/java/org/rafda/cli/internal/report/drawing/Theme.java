package org.rafda.cli.internal.report.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jspecify.annotations.Nullable;
import org.rafda.cli.internal.report.figure.Line;

/**
 * The look that all figures share. Lines differ in more than hue, for print and colour blindness.
 */
final class Theme {
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 10);
  static final Color INK = new Color(0x222222);
  static final Stroke HAIRLINE = new BasicStroke(0.6f);

  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xe8e8e8);
  private static final int TITLE_LENGTH = 160;
  private static final int DOT_ALPHA = 140;

  /** The first six are Okabe and Ito's. */
  private static final List<Integer> PALETTE =
      List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6a3d9a, 0x8c8c8c);

  static {
    // Words on their side stay words in SVG, and widths are not rounded to whole points.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setUseFontMetricsGetStringBounds(true);
  }

  private Theme() {}

  static JFreeChart chart(String title, Plot plot) {
    JFreeChart chart = new JFreeChart(shortened(title, TITLE_LENGTH), TITLE, plot, false);
    chart.getTitle().setPaint(INK);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(4, 0, 2, 6));
    RenderingHints hints = chart.getRenderingHints();
    hints.put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return chart;
  }

  static XYPlot plot(@Nullable ScaleAxis vertical) {
    XYPlot plot = new XYPlot(null, null, vertical, null);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(INK);
    plot.setOutlineStroke(HAIRLINE);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(HAIRLINE);
    plot.setRangeGridlineStroke(HAIRLINE);
    return plot;
  }

  static Color colour(Line line) {
    Color own =
        line.colour() == Line.REFERENCE
            ? INK
            : new Color(PALETTE.get(line.colour() % PALETTE.size()));
    int alpha = line.mark() == Line.Mark.DOTS ? DOT_ALPHA : 255;
    return new Color(own.getRed(), own.getGreen(), own.getBlue(), alpha);
  }

  /** Lines that have to share a colour get different dashes. */
  static Stroke stroke(Line line) {
    float width = line.colour() == Line.REFERENCE ? 0.8f : 1.5f;
    float[][] dashes = {null, {5, 2.5f}, {1.5f, 2}, {7, 2, 1.5f, 2}};
    float[] dash = dashes[(line.dash() + line.colour() / PALETTE.size()) % dashes.length];
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0);
  }

  static Shape marker(Line line) {
    if (line.mark() == Line.Mark.DOTS || line.mark() == Line.Mark.LINE) {
      return new Ellipse2D.Double(-1.5, -1.5, 3, 3);
    }
    return switch (Math.max(0, line.colour()) % 5) {
      case 0 -> new Ellipse2D.Double(-2.7, -2.7, 5.4, 5.4);
      case 1 -> new Rectangle2D.Double(-2.4, -2.4, 4.8, 4.8);
      case 2 -> ShapeUtils.createUpTriangle(3);
      case 3 -> ShapeUtils.createDiamond(3.2f);
      default -> ShapeUtils.createDownTriangle(3);
    };
  }

  /** Returns one line that XML can hold, shortened in the middle to {@code most} characters. */
  static String shortened(String words, int most) {
    int[] letters = words.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ").codePoints().toArray();
    if (letters.length <= most) {
      return new String(letters, 0, letters.length);
    }
    int half = (most - 1) / 2;
    return new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
  }

  /** Returns a number in any locale, with an exponent if it is very large or small. */
  static String number(BigDecimal value) {
    BigDecimal brief = value.stripTrailingZeros();
    int exponent = brief.precision() - brief.scale() - 1;
    String scientific = brief.movePointLeft(exponent).stripTrailingZeros() + "e" + exponent;
    return (exponent >= -3 && exponent < 6 ? brief.toPlainString() : scientific).replace('-', '−');
  }
}
