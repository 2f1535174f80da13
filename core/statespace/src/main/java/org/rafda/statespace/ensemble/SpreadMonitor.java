package org.rafda.statespace.ensemble;

import java.util.Locale;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/**
 * Warns of a filter whose spread has dwarfed the data, even if it recovered.
 *
 * <p>The limit is five times the data's variation. A wide prior starts out beyond that by design,
 * so for its first 500 steps a filter is allowed ten times its first forecast's spread, up to a
 * thousand times the data's.
 */
public final class SpreadMonitor {
  private static final double LIMIT = 5;
  private static final int SETTLING_STEPS = 500;
  private static final double GROWTH = 10;
  private static final double WIDEST_PRIOR = 1000;
  private static final String KEY = "spread_monitor";

  /** The limit while the prior settles, over the data's variation; 0 until the first forecast. */
  private double limit;

  private double widest;
  private long first;
  private long last;

  /** Reads what {@link #write} wrote. A file that lacks it is past its first forecast. */
  public static SpreadMonitor read(ArrayReader in) {
    double[] values = in.has(KEY) ? in.vector(KEY, 4) : new double[] {WIDEST_PRIOR, 0, 0, 0};
    SpreadMonitor monitor = new SpreadMonitor();
    monitor.limit = values[0];
    monitor.widest = values[1];
    monitor.first = (long) values[2];
    monitor.last = (long) values[3];
    return monitor;
  }

  /** Writes it among the arrays of its owner. */
  public void write(ArrayWriter out) {
    out.vector(KEY, new double[] {limit, widest, (double) first, (double) last});
  }

  /** Returns a monitor for later rows, which does not repeat this one's warning. */
  public SpreadMonitor continued() {
    SpreadMonitor next = new SpreadMonitor();
    next.limit = limit;
    return next;
  }

  /** Takes the variance of a step's forecast and that of the data, over the same variables. */
  public void add(long step, double forecastVariance, double dataVariance) {
    double ratio = Math.sqrt(forecastVariance / dataVariance);
    if (limit == 0) {
      limit = Math.min(WIDEST_PRIOR, Math.max(LIMIT, GROWTH * ratio));
    }
    if (ratio > (step <= SETTLING_STEPS ? limit : LIMIT)) {
      first = widest == 0 ? step : first;
      last = step;
      widest = Math.max(widest, ratio);
    }
  }

  /** Warns if the spread ever passed the limit, and ends with the remedy. */
  public void report(Findings findings, String remedy) {
    if (widest > 0) {
      findings.warn(
          String.format(
              Locale.ROOT,
              "the filter's spread dwarfed the data %s, reaching %.2g times their variation, so its result is in doubt; %s",
              first == last ? "at step " + first : "between steps " + first + " and " + last,
              widest,
              remedy));
    }
  }
}
