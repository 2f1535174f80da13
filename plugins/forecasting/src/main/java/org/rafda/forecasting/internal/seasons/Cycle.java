package org.rafda.forecasting.internal.seasons;

import java.util.List;
import java.util.stream.Collectors;
import org.rafda.api.Series;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/**
 * A period of the calendar, or of a forcing.
 *
 * @param name such as "year"
 * @param days its length, if it is one of the calendar's; otherwise 0
 * @param reader what finds its phase where no date tells it
 */
public record Cycle(String name, double days, Demodulator reader) {
  /** Names some cycles. */
  public static String describe(List<Cycle> cycles) {
    return cycles.stream().map(cycle -> "the " + cycle.name).collect(Collectors.joining(" and "));
  }

  /** Returns its length in rows. */
  double period() {
    return reader.period();
  }

  /** Tells whether it is one of the calendar's. */
  public boolean followsDates() {
    return days > 0;
  }

  /** Returns its phase at the last of some rows. */
  double phase(Series rows) {
    int last = rows.rows() - 1;
    boolean dated = followsDates() && !Double.isNaN(rows.date(last));
    return dated ? phaseOn(rows.date(last), days) : reader.phase(rows, rows.time(last));
  }

  static double phaseOn(double date, double days) {
    return 2 * Math.PI * (date / days % 1);
  }

  void write(ArrayWriter out, String prefix) {
    out.text(prefix + "name", name);
    out.number(prefix + "days", days);
    reader.write(out, prefix);
  }

  static Cycle read(ArrayReader in, String prefix, int variables) {
    return new Cycle(
        in.text(prefix + "name"),
        in.number(prefix + "days"),
        Demodulator.read(in, prefix, variables));
  }
}
