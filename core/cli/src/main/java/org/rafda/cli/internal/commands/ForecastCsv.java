package org.rafda.cli.internal.commands;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.rafda.engine.internal.files.CsvCells;
import org.rafda.engine.internal.model.FileForecasts;

/** Prints forecasts as {@code origin,step,<columns>}, and then each column's percentiles. */
final class ForecastCsv {
  private final PrintWriter out;
  private final List<String> names;
  private boolean started;

  ForecastCsv(PrintWriter out, List<String> names) {
    this.out = out;
    this.names = names;
  }

  /** The header waits for the first forecast, so that a refusal prints nothing. */
  void write(FileForecasts.Forecast forecast) {
    double[][] low = forecast.low();
    double[][] high = forecast.high();
    if (!started) {
      started = true;
      out.append(CsvCells.line(header(low != null))).append('\n');
    }
    for (int step = 0; step < forecast.best().length; step++) {
      StringBuilder line =
          new StringBuilder().append(forecast.origin()).append(',').append(step + 1);
      for (double value : forecast.best()[step]) {
        line.append(',').append(CsvCells.number(value));
      }
      for (int v = 0; low != null && high != null && v < names.size(); v++) {
        line.append(',')
            .append(CsvCells.number(low[step][v]))
            .append(',')
            .append(CsvCells.number(high[step][v]));
      }
      out.append(line).append('\n');
    }
  }

  private List<String> header(boolean banded) {
    List<String> header = new ArrayList<>(List.of("origin", "step"));
    header.addAll(names);
    for (String name : banded ? names : List.<String>of()) {
      header.add(name + "_p05");
      header.add(name + "_p95");
    }
    return header;
  }
}
