package org.rafda.cli.internal.report.figure;

import org.rafda.api.report.Axes;
import org.rafda.api.report.Field;

/**
 * A field in colour. Over named places, each cell also shows its value.
 *
 * @param span the ends of the colour bar; values beyond them take the end's colour
 */
public record HeatMap(String title, Scale x, Scale y, Scale colour, Span span, Field field)
    implements Figure {
  /** Returns a map on the field's own axes. */
  public static HeatMap of(String title, Span span, Field field) {
    Axes axes = field.axes();
    Scale colour = Scale.numeric("", axes.logarithmic());
    return new HeatMap(title, Scale.linear(axes.x()), Scale.linear(axes.y()), colour, span, field);
  }
}
