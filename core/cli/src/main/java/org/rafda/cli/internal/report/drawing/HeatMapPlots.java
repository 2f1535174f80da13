package org.rafda.cli.internal.report.drawing;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

/** Builds the JFreeChart of a heat map. */
final class HeatMapPlots {
  private static final int MOST_NUMBERED_COLUMNS = 9;
  private static final int MOST_NUMBERED_ROWS = 14;
  private static final int FEWEST_PIXELS = 192;
  private static final int MOST_PIXELS = 800;

  private HeatMapPlots() {}

  static JFreeChart chart(HeatMap map) {
    JFreeChart chart = Theme.chart(map.title(), plot(map));
    PaintScaleLegend bar = colourBar(map);
    bar.setMargin(new RectangleInsets(5, 0, 40, 0));
    chart.addSubtitle(bar);
    return chart;
  }

  static XYPlot plot(HeatMap map) {
    ColourMap colours = new ColourMap(map.colour(), map.span());
    Span across = cover(map.field().x());
    Span up = cover(map.field().y());
    XYPlot plot = Theme.plot(new ScaleAxis(map.y(), up));
    plot.setDomainAxis(new ScaleAxis(map.x(), across));
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    if (map.x().isNamed()) {
      addCells(plot, map, colours);
    } else {
      plot.setBackgroundImage(raster(map.field(), across, up, colours));
      plot.setBackgroundImageAlpha(1);
    }
    return plot;
  }

  /** Returns the span of a grid, with half a cell added at each end. */
  private static Span cover(double[] grid) {
    return Span.of(Arrays.stream(grid), Scale.PLAIN).padded(0.5 / Math.max(1, grid.length - 1));
  }

  private static void addCells(XYPlot plot, HeatMap map, ColourMap colours) {
    int columns = map.x().categories().size();
    int rows = map.y().categories().size();
    boolean numbered = columns <= MOST_NUMBERED_COLUMNS && rows <= MOST_NUMBERED_ROWS;
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < rows; j++) {
        double value = map.field().value(i, j);
        Color paint = colours.of(value);
        plot.addAnnotation(
            new XYBoxAnnotation(i - 0.5, j - 0.5, i + 0.5, j + 0.5, Theme.HAIRLINE, paint, paint));
        if (numbered && Double.isFinite(value)) {
          String digits = Theme.number(new BigDecimal(value, new MathContext(2)));
          XYTextAnnotation number = new XYTextAnnotation(digits, i, j);
          number.setFont(Theme.SMALL.deriveFont(9f));
          number.setPaint(ColourMap.inkOn(paint));
          plot.addAnnotation(number);
        }
      }
    }
  }

  /** One image in place of thousands of rectangles keeps the files small. */
  private static BufferedImage raster(Field field, Span across, Span up, ColourMap colours) {
    int[] columns = nearest(field.x(), across);
    int[] rows = nearest(field.y(), up);
    var image = new BufferedImage(columns.length, rows.length, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        image.setRGB(i, rows.length - 1 - j, colours.of(field.value(columns[i], rows[j])).getRGB());
      }
    }
    return image;
  }

  /** Returns the nearest grid point to each pixel. The grid need not be even, nor in order. */
  private static int[] nearest(double[] grid, Span span) {
    int perCell = (FEWEST_PIXELS + grid.length - 1) / grid.length;
    int[] nearest = new int[Math.min(MOST_PIXELS, perCell * grid.length)];
    for (int pixel = 0; pixel < nearest.length; pixel++) {
      double place = span.low() + span.length() * (pixel + 0.5) / nearest.length;
      for (int i = 1; i < grid.length; i++) {
        if (Math.abs(grid[i] - place) < Math.abs(grid[nearest[pixel]] - place)) {
          nearest[pixel] = i;
        }
      }
    }
    return nearest;
  }

  static PaintScaleLegend colourBar(HeatMap map) {
    ColourMap colours = new ColourMap(map.colour(), map.span());
    PaintScaleLegend bar = new PaintScaleLegend(colours, new ScaleAxis(map.colour(), map.span()));
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.TOP_OR_RIGHT);
    bar.setBackgroundPaint(null);
    bar.setStripWidth(10);
    return bar;
  }
}
