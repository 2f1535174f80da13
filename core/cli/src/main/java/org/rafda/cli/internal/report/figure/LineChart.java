package org.rafda.cli.internal.report.figure;

import java.util.List;

/** Lines in one panel, or in several that are stacked from the top over one horizontal axis. */
public record LineChart(String title, String caption, Scale x, List<Panel> panels)
    implements Figure {
  /** Lines that share a vertical axis, later ones on top. */
  public record Panel(Scale y, List<Line> lines) {}

  /** Returns a chart of one panel. */
  public static LineChart of(String title, String caption, Scale x, Scale y, List<Line> lines) {
    return new LineChart(title, caption, x, List.of(new Panel(y, lines)));
  }

  /** Returns the lines of every panel. */
  public List<Line> lines() {
    return panels.stream().flatMap(panel -> panel.lines().stream()).toList();
  }
}
