package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Bins;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.series.Spectrum;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.systems.Separation;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/** Long paths of a model as they would be measured, to set beside the data. */
public final class LongRun {
  private static final int PATHS = 4;
  private static final int MOST_STEPS = 2048;
  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_COLUMNS = 3;
  private static final int BINS = 40;

  /** The factor within which a run's standard deviation is the data's. */
  private static final double ALIKE = 2;

  /** With less of its error from the process than this, a model is as good as deterministic. */
  private static final double DETERMINISTIC = 0.05;

  private final Validation validation;
  private final Surrogate model;

  /** The states at which the paths ended. */
  private final double[][] ends;

  /** As {@code [path][variable][step]}. */
  private final double[][][] runs;

  LongRun(Validation validation, Surrogate surrogate, Residuals residuals) {
    this.validation = validation;
    model = Paths.leader(surrogate);
    Series longest = Collections.max(validation.rows(), Comparator.comparingInt(Series::rows));
    // A driven model follows the record's own inputs.
    int first =
        model.isDriven() ? Math.min(model.history(), longest.rows() / 4) + 1 : longest.rows();
    int affordable = Math.max(BINS, Math.min(MOST_STEPS, MOST_VALUES / PATHS / model.variables()));
    Series future =
        model.isDriven()
            ? longest.slice(first - 1, longest.rows()).resampled(0)
            : Series.ofColumns(new double[affordable + 1]).withInterval(longest.interval());
    int steps = Math.min(affordable, future.rows() - 1);
    List<ForecastStart> origins = validation.last().folds().get(0).origins();
    ends =
        ForecastStart.states(
            model,
            model.isDriven()
                ? Collections.nCopies(PATHS, new ForecastStart(longest, first, 1))
                : IntStream.range(0, PATHS)
                    .mapToObj(p -> origins.get(p * origins.size() / PATHS))
                    .toList());
    Paths paths = new Paths(model, residuals, validation.training().random().stream("long run"));
    runs =
        Arrays.stream(paths.run(ends, future, Math.max(1, steps)))
            .map(paths::measured)
            .toArray(double[][][]::new);
  }

  /** Runs a candidate's model of the last fold. */
  public static LongRun of(Validation validation, Candidate candidate) {
    return new LongRun(
        validation,
        candidate.fits().get(candidate.fits().size() - 1),
        Residuals.of(validation, candidate.errors()));
  }

  /**
   * Tells whether each path neither blows up nor dies away: whether its later half varies about as
   * much as the data. The level of a drifting column has no attractor to keep to.
   */
  public boolean resemblesData() {
    Set<Integer> drifting = Columns.drifting(validation.rows());
    double[] means = Columns.of(validation.rows()).means();
    for (double[][] run : runs) {
      double about = 0;
      double within = 0;
      int steady = run.length - drifting.size();
      for (int v = 0; v < run.length; v++) {
        if (!drifting.contains(v)) {
          double[] later = Arrays.copyOfRange(run[v], run[v].length / 2, run[v].length);
          double offset = Vectors.centre(later) - means[v];
          double variance = Vectors.dot(later, later) / later.length;
          double unit = steady * validation.scale(v) * validation.scale(v);
          within += variance / unit;
          about += (variance + offset * offset) / unit;
        }
      }
      if (!Dense.isFinite(run)
          || (steady > 0 && !(within > 1 / (ALIKE * ALIKE) && about < ALIKE * ALIKE))) {
        return false;
      }
    }
    return true;
  }

  /** Reports the histograms and spectra, and the Lyapunov exponent where it means something. */
  void report(Findings findings) {
    boolean resembles = resemblesData();
    if (!resembles) {
      findings.note(
          "Long runs of this model do not vary as the data do, so trust its paths no further than its forecasts.");
    }
    if (!Arrays.stream(runs).allMatch(Dense::isFinite)) {
      return;
    }
    for (int v = 0; v < Math.min(MOST_COLUMNS, model.variables()); v++) {
      draw(v, findings);
    }
    if (Paths.randomShare(model) < DETERMINISTIC && !model.isDriven() && resembles) {
      RandomGenerator random = validation.training().random().stream("twins");
      int steps = 2 * runs[0][0].length;
      double rate =
          Separation.perCall(
              model.propagator(2 * PATHS), ends, model::isBookkeeping, steps, random);
      double interval = validation.training().problem().interval();
      if (Double.isFinite(rate)) {
        findings.note(
            "The model's largest Lyapunov exponent is %s per unit of time, or %s per row."
                .formatted(ScoreTable.figure(rate / interval), ScoreTable.figure(rate)));
      }
    }
  }

  private void draw(int v, Findings findings) {
    Problem problem = validation.training().problem();
    String name = problem.columns().get(v);
    UnaryOperator<double[]> inDataUnits =
        values ->
            Arrays.stream(values).map(x -> problem.offset(v) + problem.scale(v) * x).toArray();
    List<double[]> own = Arrays.stream(runs).map(run -> inDataUnits.apply(run[v])).toList();
    double[] measured = inDataUnits.apply(Columns.present(validation.rows(), List.of(v)));
    Bins bins = Bins.around(Arrays.stream(measured).summaryStatistics(), 0.15, BINS);
    if (!(bins.width() > 0)) {
      return;
    }
    Axes histogram = Axes.of("Histogram of " + name + " in long runs", name, "density");
    findings.add(Curve.reference(histogram, "measured", bins.centres(), bins.density(measured)));
    double[] modelled = own.stream().flatMapToDouble(Arrays::stream).toArray();
    findings.add(Curve.of(histogram, "model", bins.centres(), bins.density(modelled)));
    List<double[]> records =
        validation.rows().stream()
            .map(rows -> inDataUnits.apply(Rows.straightLines(rows.resampled(0).column(v))))
            .filter(values -> !Double.isNaN(values[0]))
            .toList();
    int longest = records.stream().mapToInt(values -> values.length).max().orElse(0);
    Spectrum spectrum =
        Spectrum.suiting(Math.min(own.get(0).length, longest), problem.interval()).orElse(null);
    if (spectrum != null) {
      String title = "Spectrum of " + name + " in long runs";
      Axes power = new Axes(title, "cycles per unit of time", "power density", true);
      findings.add(
          Curve.reference(power, "measured", spectrum.frequencies(), spectrum.of(records)));
      findings.add(Curve.of(power, "model", spectrum.frequencies(), spectrum.of(own)));
    }
  }
}
