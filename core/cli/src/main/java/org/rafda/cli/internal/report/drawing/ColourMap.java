package org.rafda.cli.internal.report.drawing;

import java.awt.Color;
import java.util.List;
import org.jfree.chart.renderer.PaintScale;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

/** Viridis, or blue through white to red for a span that is centred on zero. No value is grey. */
record ColourMap(Scale scale, Span span) implements PaintScale {
  private static final Color MISSING = new Color(0xbdbdbd);
  private static final List<Integer> SEQUENTIAL =
      List.of(
          0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);
  private static final List<Integer> DIVERGING =
      List.of(0x17498c, 0x4393c3, 0xabd2e5, 0xf7f7f7, 0xf7b89b, 0xd6604d, 0x8f0c25);

  @Override
  public double getLowerBound() {
    return span.low();
  }

  @Override
  public double getUpperBound() {
    return span.high();
  }

  Color of(double value) {
    return Double.isFinite(value) ? getPaint(scale.place(value)) : MISSING;
  }

  @Override
  public Color getPaint(double onScale) {
    boolean signed = span.low() == -span.high() && !scale.logarithmic();
    List<Integer> anchors = signed ? DIVERGING : SEQUENTIAL;
    double place = span.fraction(onScale) * (anchors.size() - 1);
    int below = Math.min((int) place, anchors.size() - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (anchors.get(below) >> shift) & 0xff;
      int to = (anchors.get(below + 1) >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return new Color(rgb);
  }

  /** Returns a colour for text that can be read on another. */
  static Color inkOn(Color paint) {
    double lightness = 0.3 * paint.getRed() + 0.59 * paint.getGreen() + 0.11 * paint.getBlue();
    return lightness < 135 ? Color.WHITE : Theme.INK;
  }
}
