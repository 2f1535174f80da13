package org.rafda.cli.internal.report.drawing;

import com.google.common.collect.Lists;
import java.awt.Graphics2D;
import java.awt.font.TextAttribute;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.AttributedString;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

/**
 * An axis with as many round ticks as it has room for. JFreeChart's own crowd them, and follow the
 * machine's locale.
 */
final class ScaleAxis extends NumberAxis {
  private static final int MOST_TICKS = 7;
  private static final int FEW_DECADES = 3;
  private static final int LABEL_LENGTH = 60;
  private static final int CATEGORY_LENGTH = 22;

  /** About as many letters as fit along a horizontal axis. */
  private static final int LETTERS_ACROSS = 58;

  private final transient Scale scale;

  ScaleAxis(Scale scale, Span span) {
    super(Theme.shortened(scale.label(), LABEL_LENGTH));
    this.scale = scale;
    Span shown = scale.isNamed() ? new Span(-0.5, scale.categories().size() - 0.5) : span;
    setRange(shown.low(), shown.high());
    setLabelFont(Theme.LABEL);
    setTickLabelFont(Theme.SMALL);
    setLabelPaint(Theme.INK);
    setTickLabelPaint(Theme.INK);
    setTickMarkPaint(Theme.INK);
    setTickMarkStroke(Theme.HAIRLINE);
    setAxisLineVisible(false);
  }

  /** Tells whether the names on a horizontal axis are too long to lie side by side. */
  static boolean standsUpright(Scale scale) {
    int longest = scale.categories().stream().mapToInt(String::length).max().orElse(0);
    return Math.min(longest + 1, CATEGORY_LENGTH) * scale.categories().size() > LETTERS_ACROSS;
  }

  @Override
  public List<ValueTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean across = RectangleEdge.isTopOrBottom(edge);
    setVerticalTickLabels(across && standsUpright(scale));
    TextAnchor anchor =
        across && !isVerticalTickLabels()
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.RIGHT) ? TextAnchor.CENTER_LEFT : TextAnchor.CENTER_RIGHT;
    double room = Math.min(MOST_TICKS, across ? area.getWidth() / 36 : area.getHeight() / 16);
    Stream<ValueTick> ticks =
        scale.isNamed()
            ? names(across ? area.getWidth() : area.getHeight(), anchor)
            : values(Math.max(2, room)).map(value -> tick(value, anchor));
    return ticks.filter(tick -> getRange().contains(tick.getValue())).toList();
  }

  /** Where names would overlap, only every few are shown. */
  private Stream<ValueTick> names(double length, TextAnchor anchor) {
    List<String> names =
        Lists.transform(scale.categories(), name -> Theme.shortened(name, CATEGORY_LENGTH));
    int stride = (int) Math.ceil(names.size() * Theme.SMALL.getSize() / Math.max(1, length));
    double angle = isVerticalTickLabels() ? -Math.PI / 2 : 0;
    return Stream.iterate(0, i -> i < names.size(), i -> i + stride)
        .map(i -> new NumberTick(i, names.get(i), anchor, anchor, angle));
  }

  /**
   * Even steps; or over a decade or more, powers of ten, and 2 and 5 times them if they are few.
   */
  private Stream<BigDecimal> values(double most) {
    double decades = scale.logarithmic() ? getRange().getLength() : 0;
    if (decades >= 1) {
      int stride = (int) Math.ceil(decades / (most + 1));
      List<Integer> digits = decades > FEW_DECADES ? List.of(1) : List.of(1, 2, 5);
      return Stream.iterate(
              (int) getLowerBound() - 1, power -> power <= getUpperBound(), power -> power + 1)
          .filter(power -> power % stride == 0)
          .flatMap(power -> digits.stream().map(digit -> BigDecimal.valueOf(digit, -power)));
    }
    double low = scale.value(getLowerBound());
    double least = (scale.value(getUpperBound()) - low) / most;
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
    BigDecimal first = BigDecimal.valueOf(low).divideToIntegralValue(step).multiply(step);
    return Stream.iterate(first, step::add).limit(MOST_TICKS + 2);
  }

  private ValueTick tick(BigDecimal value, TextAnchor anchor) {
    double place = scale.place(value.doubleValue());
    if (!scale.logarithmic() || getRange().getLength() <= FEW_DECADES) {
      return new NumberTick(place, Theme.number(value), anchor, anchor, 0);
    }
    String text = "10" + Theme.number(BigDecimal.valueOf(-value.scale()));
    AttributedString power = new AttributedString(text, Theme.SMALL.getAttributes());
    power.addAttribute(
        TextAttribute.SUPERSCRIPT, TextAttribute.SUPERSCRIPT_SUPER, 2, text.length());
    return new LogTick(TickType.MAJOR, place, power, anchor);
  }
}
