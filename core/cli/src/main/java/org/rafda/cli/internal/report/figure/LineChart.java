package org.rafda.cli.internal.report.figure;

import java.util.List;

/**
 * Lines in one panel, or in several that are stacked over one horizontal axis.
 *
 * @param title the words above it
 * @param caption the words beneath it on a page
 * @param x the horizontal axis
 * @param panels the panels, from the top
 */
public record LineChart(String title, String caption, Scale x, List<Panel> panels)
    implements Figure {
  /** Copies the panels. */
  public LineChart {
    panels = List.copyOf(panels);
  }

  /** Returns a chart of one panel. */
  public static LineChart of(String title, String caption, Scale x, Scale y, List<Line> lines) {
    return new LineChart(title, caption, x, List.of(new Panel(y, lines)));
  }

  /** Returns the lines of every panel. */
  public List<Line> lines() {
    return panels.stream().flatMap(panel -> panel.lines().stream()).toList();
  }

  /**
   * Lines that share a vertical axis.
   *
   * @param y the vertical axis
   * @param lines the lines, later ones on top
   */
  public record Panel(Scale y, List<Line> lines) {
    /** Copies the lines. */
    public Panel {
      lines = List.copyOf(lines);
    }
  }
}
