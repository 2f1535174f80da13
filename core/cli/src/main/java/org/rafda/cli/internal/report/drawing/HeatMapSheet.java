package org.rafda.cli.internal.report.drawing;

import java.awt.BasicStroke;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.OptionalDouble;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.HeatMaps;

/** Lays heat maps out in rows, all of one size, with a colour bar at the end of each row. */
final class HeatMapSheet {
  private static final int TALLEST_MAP = 200;
  private static final double LETTER = 4.8;
  private static final int HEADING = 24;
  private static final int ABOVE = 19;
  private static final int LEFT = 48;
  private static final int BETWEEN = 14;
  private static final int BAR = 66;
  private static final int TICKS = 20;
  private static final int AXIS_LABEL = 20;

  private HeatMapSheet() {}

  static Picture of(HeatMaps figure) {
    int columns = figure.rows().stream().mapToInt(List::size).max().orElseThrow();
    double share = (double) (Picture.WIDEST - LEFT - BAR) / columns - BETWEEN;
    double across = Math.min(share, TALLEST_MAP / figure.aspect());
    double up = across * figure.aspect();
    int width = (int) Math.round(LEFT + columns * (across + BETWEEN) + BAR);
    int height = (int) (HEADING + figure.rows().size() * (ABOVE + up + TICKS) + AXIS_LABEL);
    XYPlot blank = Theme.plot(null);
    blank.setOutlineVisible(false);
    Picture sheet = Picture.of(Theme.chart(figure.title(), blank), width, height);
    for (int r = 0; r < figure.rows().size(); r++) {
      List<HeatMap> row = figure.rows().get(r);
      double top = HEADING + r * (ABOVE + up + TICKS) + ABOVE;
      for (int c = 0; c < row.size(); c++) {
        XYPlot plot = panel(row.get(c), across, figure.mark());
        plot.getRangeAxis().setVisible(c == 0);
        if (r + 1 < figure.rows().size()) {
          plot.getDomainAxis().setLabel(null);
        }
        var area = new Rectangle2D.Double(LEFT + c * (across + BETWEEN), top, across, up);
        sheet = sheet.with(graphics -> plot.draw(graphics, area, null, null, null));
      }
      var end = new Rectangle2D.Double(width - BAR, top, BAR, up);
      sheet = sheet.with(graphics -> HeatMapPlots.colourBar(row.get(0)).draw(graphics, end));
    }
    return sheet;
  }

  /** A map that fills the area that it is given, with its title and axes around that. */
  private static XYPlot panel(HeatMap map, double width, OptionalDouble mark) {
    XYPlot plot = HeatMapPlots.plot(map);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    mark.ifPresent(x -> plot.addDomainMarker(new ValueMarker(x, Theme.INK, new BasicStroke(1))));
    // The title is the label of a second axis, above the map, that shows nothing else.
    NumberAxis title = new NumberAxis(Theme.shortened(map.title(), (int) (width / LETTER)));
    title.setLabelFont(Theme.SMALL);
    title.setLabelPaint(Theme.INK);
    title.setTickLabelsVisible(false);
    title.setTickMarksVisible(false);
    title.setAxisLineVisible(false);
    plot.setDomainAxis(1, title);
    return plot;
  }
}
