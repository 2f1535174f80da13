package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ensemble.SpreadMonitor;

/**
 * Watches whether a filter follows its observations.
 *
 * <p>A forecast <em>misses</em> when its error is both far beyond what the spread and the noise
 * allow, and a good part of the data's own variation; or when it is far beyond that variation,
 * whatever the spread. The filter is lost while most recent forecasts miss. It may be lost for a
 * while as it learns, but not for long, and not at the end.
 */
public final class DivergenceMonitor {
  private static final double BEYOND_EXPECTED = 10;
  private static final double SHARE_OF_VARIANCE = 0.1;
  private static final double MEMORY_STEPS = 100;
  private static final int PATIENCE_STEPS = 2000;
  private static final int BINS = 256;
  private static final Axes AXES =
      new Axes("The filter during training", "step", "root mean square", true);

  private final Climatology background;
  private final int members;
  private SpreadMonitor spread = new SpreadMonitor();
  private long steps;
  private double missRate;
  private long lostSince;

  /**
   * Sums of 1, the step, the squared innovation and its expectation, in bins that widen as they
   * fill.
   */
  private double[][] history = new double[4][BINS];

  private long binSteps = 8;
  private double squaredError;
  private double expected;
  private double variation;
  private int observed;
  private double logDensity;

  /** Begins to watch an ensemble with the given number of members. */
  public DivergenceMonitor(Climatology background, int members) {
    this.background = background;
    this.members = members;
  }

  /** Reads what {@link #write} wrote. */
  public static DivergenceMonitor read(ArrayReader in, Climatology background, int members) {
    DivergenceMonitor tracking = new DivergenceMonitor(background, members);
    tracking.steps = (long) in.number("steps");
    tracking.spread = SpreadMonitor.read(in);
    tracking.missRate = in.number("miss_rate");
    tracking.lostSince = (long) in.number("lost_since");
    tracking.binSteps = in.count("history_steps");
    tracking.history = in.matrix("history", 4, BINS);
    if (tracking.steps < 0 || tracking.steps > tracking.binSteps * BINS) {
      throw in.corrupt("history does not cover " + tracking.steps + " steps");
    }
    return tracking;
  }

  /** Writes it among the arrays of its owner. */
  public void write(ArrayWriter out) {
    out.number("steps", (double) steps);
    out.number("miss_rate", missRate);
    out.number("lost_since", (double) lostSince);
    out.number("history_steps", (double) binSteps);
    out.matrix("history", history);
    spread.write(out);
  }

  /** Returns a copy that can go on by itself. */
  public DivergenceMonitor continued() {
    DivergenceMonitor copy = new DivergenceMonitor(background, members);
    copy.spread = spread.continued();
    copy.steps = steps;
    copy.missRate = missRate;
    copy.lostSince = lostSince;
    copy.binSteps = binSteps;
    Arrays.setAll(copy.history, sum -> history[sum].clone());
    return copy;
  }

  /** Returns the number of steps taken since the prior. */
  public long steps() {
    return steps;
  }

  /**
   * Returns the log-likelihood of the last step's innovations, each taken alone, under the
   * forecast's spread and the noise. They are measured in units of the noise, and constants are
   * left out.
   */
  public double logDensity() {
    return logDensity;
  }

  /** Takes one step's forecast and observations, and throws if the filter has failed. */
  public void compare(double[][] forecast, double[] y, boolean mustTrack) {
    if (steps == binSteps * BINS) {
      widenBins();
    }
    int bin = (int) (steps++ / binSteps);
    boolean missed = misses(forecast, y);
    if (!Double.isFinite(squaredError + expected)) {
      throw new DivergenceException(
          steps,
          "the ensemble is no longer finite",
          "lower gamma or the inflation, or rescale the data");
    }
    if (observed == 0) {
      return;
    }
    spread.add(steps, expected, variation);
    history[0][bin]++;
    history[1][bin] += (double) steps;
    history[2][bin] += squaredError / observed;
    history[3][bin] += expected / observed;
    missRate += ((missed ? 1 : 0) - missRate) / MEMORY_STEPS;
    if (missRate <= 0.5) {
      lostSince = 0;
    } else if (lostSince == 0) {
      lostSince = steps;
    } else if (mustTrack && steps - lostSince > PATIENCE_STEPS) {
      throw lost();
    }
  }

  /**
   * Tells whether a forecast, whose last entries are the observed ones, misses the observations.
   */
  private boolean misses(double[][] forecast, double[] y) {
    logDensity = squaredError = expected = observed = 0;
    double variance = 0;
    double noise = 0;
    for (int v = 0; v < y.length; v++) {
      if (!Double.isNaN(y[v])) {
        double[] x = forecast[forecast.length - y.length + v];
        double innovation = y[v] - Vectors.mean(x, members);
        squaredError += innovation * innovation;
        double predicted = Vectors.variance(x, members) + background.noise().variance(v);
        expected += predicted;
        logDensity -= innovation * innovation / predicted / 2;
        logDensity -= Math.log(predicted / background.noise().variance(v)) / 2;
        variance += background.variance(v);
        noise += background.noise().variance(v);
        observed++;
      }
    }
    variation = variance + noise;
    return squaredError > BEYOND_EXPECTED * Math.min(expected, variation)
        && squaredError > SHARE_OF_VARIANCE * variance;
  }

  /**
   * Tells whether new rows follow on from those learned: whether they are even, so that the step to
   * the first is known, and it is forecast as well as a working filter would.
   */
  public boolean continuesInto(Series series, Supplier<double[][]> forecast, Findings findings) {
    boolean missed = series.isEven() && misses(forecast.get(), series.row(0));
    if (missed) {
      findings.warn(
          "the new rows do not seem to follow on from those learned before, so they are taken as a new trajectory");
    }
    return series.isEven() && !missed;
  }

  private void widenBins() {
    for (double[] sums : history) {
      for (int bin = 0; bin < BINS; bin++) {
        sums[bin] = bin < BINS / 2 ? sums[2 * bin] + sums[2 * bin + 1] : 0;
      }
    }
    binSteps *= 2;
  }

  /** Reports the error and the spread, and throws if the filter ended up lost. */
  public void finish(boolean mustTrack, Findings findings) {
    findings.add(curve("error (forecast less observation)", history[2]));
    findings.add(curve("spread, with the noise", history[3]));
    if (mustTrack && lostSince > 0) {
      throw lost();
    }
    spread.report(findings, "lower gamma, model-noise or the inflation");
  }

  private Curve curve(String label, double[] squares) {
    return Curve.of(
        AXES, label, means(history[1]).toArray(), means(squares).map(Math::sqrt).toArray());
  }

  private DoubleStream means(double[] sums) {
    return IntStream.range(0, BINS)
        .filter(bin -> history[0][bin] > 0)
        .mapToDouble(bin -> sums[bin] / history[0][bin]);
  }

  private DivergenceException lost() {
    int bin = (int) ((steps - 1) / binSteps);
    if (history[2][bin] < history[3][bin]) {
      return new DivergenceException(
          lostSince,
          "the filter's forecasts and their spread stay far wider than the data",
          "lower gamma, model-noise or the inflation");
    }
    double times = Math.sqrt(history[2][bin] / history[3][bin]);
    String ratio = Double.isFinite(times) ? Long.toString(Math.round(times)) : "many";
    return new DivergenceException(
        lostSince,
        "the filter stopped following the observations, with errors " + ratio + " times its spread",
        "add model-noise, raise the noise variance or try another gamma; an ensemble may need inflation or more members");
  }
}
