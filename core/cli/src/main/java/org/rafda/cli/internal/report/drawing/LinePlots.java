package org.rafda.cli.internal.report.drawing;

import com.google.common.primitives.Doubles;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.rafda.cli.internal.report.drawing.Polylines.Point;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.LineChart.Panel;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

/** Builds the JFreeChart of a line chart. */
final class LinePlots {
  private static final int NAME_LENGTH = 56;
  private static final float BAND_OPACITY = 0.22f;

  /** About as many letters as fit along a vertical axis that upright names have shortened. */
  private static final float LETTERS_ABOVE_NAMES = 32;

  /** A line has blown up if it spans this many times what the truth does. */
  private static final double BLOWN_UP = 100;

  private LinePlots() {}

  static JFreeChart chart(LineChart figure) {
    Scale x = figure.x();
    List<Line> lines = figure.lines();
    Span across =
        Span.of(lines.stream().flatMapToDouble(line -> Arrays.stream(line.curve().x())), x);
    double margin = lines.stream().allMatch(line -> line.mark() == Mark.LINE) ? 0.01 : 0.03;
    CombinedDomainXYPlot stack = new CombinedDomainXYPlot(new ScaleAxis(x, across.padded(margin)));
    stack.setGap(10);
    figure.panels().forEach(panel -> stack.add(plot(panel, x)));
    JFreeChart chart = Theme.chart(figure.title(), stack);
    LegendTitle legend = new LegendTitle(() -> legend(lines));
    legend.setItemFont(Theme.SMALL);
    legend.setItemPaint(Theme.INK);
    legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 10));
    legend.setPosition(RectangleEdge.BOTTOM);
    chart.addLegend(legend);
    return chart;
  }

  private static XYPlot plot(Panel panel, Scale x) {
    Span view = view(panel);
    ScaleAxis y = new ScaleAxis(panel.y(), view);
    if (ScaleAxis.standsUpright(x)) {
      float share = Math.min(1, LETTERS_ABOVE_NAMES / y.getLabel().length());
      y.setLabelFont(Theme.LABEL.deriveFont(share * Theme.LABEL.getSize2D()));
    }
    XYPlot plot = Theme.plot(y);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setDomainGridlinesVisible(!x.isNamed());
    List<Line> lines = new ArrayList<>(panel.lines());
    lines.sort(Comparator.comparing(line -> line.colour() == Line.REFERENCE && isJoined(line)));
    for (int i = 0; i < lines.size(); i++) {
      List<List<Point>> stretches = Polylines.of(lines.get(i).curve(), x, panel.y());
      // Values far outside the view are brought nearer, since Java 2D works in single precision.
      plot.setDataset(i, dataset(stretches, view.padded(panel.y().logarithmic() ? 0.1 : 10)));
      plot.setRenderer(i, renderer(lines.get(i), stretches));
    }
    return plot;
  }

  /** Shows every value, unless a forecast that has blown up would flatten the truth. */
  static Span view(Panel panel) {
    Scale y = panel.y();
    Span all = Span.of(panel.lines().stream().flatMapToDouble(LinePlots::values), y);
    Stream<Line> references = panel.lines().stream().filter(l -> l.colour() == Line.REFERENCE);
    double[] truth = references.flatMapToDouble(LinePlots::values).filter(y::admits).toArray();
    Span usual = Span.of(Arrays.stream(truth), y);
    boolean varies = Arrays.stream(truth).anyMatch(value -> value != truth[0]);
    boolean blownUp = varies && !y.logarithmic() && all.length() > BLOWN_UP * usual.length();
    return blownUp ? usual.padded(0.5) : all.padded(0.05);
  }

  private static DoubleStream values(Line line) {
    return Arrays.stream(Doubles.concat(line.curve().y(), line.curve().low(), line.curve().high()));
  }

  private static YIntervalSeriesCollection dataset(List<List<Point>> stretches, Span reach) {
    YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
    for (List<Point> stretch : stretches) {
      YIntervalSeries series = new YIntervalSeries(dataset.getSeriesCount(), false, true);
      for (Point p : stretch) {
        series.add(p.x(), reach.clamp(p.y()), reach.clamp(p.low()), reach.clamp(p.high()));
      }
      dataset.addSeries(series);
    }
    return dataset;
  }

  private static XYLineAndShapeRenderer renderer(Line line, List<List<Point>> stretches) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(isJoined(line), true);
    renderer.setDrawSeriesLineAsPath(true);
    if (line.mark() == Mark.ERROR_BARS) {
      XYErrorRenderer bars = new XYErrorRenderer();
      bars.setDrawXError(false);
      bars.setDrawYError(!Arrays.stream(line.curve().low()).allMatch(Double::isNaN));
      bars.setCapLength(7);
      renderer = bars;
    } else if (isJoined(line) && line.curve().hasBand()) {
      DeviationRenderer band = new DeviationRenderer();
      band.setAlpha(BAND_OPACITY);
      renderer = band;
    }
    renderer.setDrawOutlines(false);
    for (int s = 0; s < stretches.size(); s++) {
      renderer.setSeriesPaint(s, Theme.colour(line));
      renderer.setSeriesFillPaint(s, Theme.colour(line));
      renderer.setSeriesStroke(s, Theme.stroke(line));
      renderer.setSeriesShape(s, Theme.marker(line));
      renderer.setSeriesShapesVisible(s, line.mark() != Mark.LINE || stretches.get(s).size() == 1);
    }
    return renderer;
  }

  private static boolean isJoined(Line line) {
    return line.mark() == Mark.LINE || line.mark() == Mark.MARKED_LINE;
  }

  private static LegendItemCollection legend(List<Line> lines) {
    LegendItemCollection items = new LegendItemCollection();
    Set<String> seen = new HashSet<>();
    for (Line line : lines) {
      if (!line.name().isEmpty() && seen.add(line.name())) {
        LegendItem item =
            new LegendItem(Theme.shortened(line.name(), NAME_LENGTH), Theme.colour(line));
        item.setShape(Theme.marker(line));
        item.setShapeVisible(line.mark() != Mark.LINE);
        item.setLine(new Line2D.Double(-9, 0, 9, 0));
        item.setLineVisible(isJoined(line));
        item.setLinePaint(Theme.colour(line));
        item.setLineStroke(Theme.stroke(line));
        items.add(item);
      }
    }
    return items;
  }
}
