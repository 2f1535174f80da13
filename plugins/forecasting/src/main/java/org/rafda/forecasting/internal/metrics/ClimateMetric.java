package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.series.Bins;
import org.rafda.statespace.series.Columns;

/**
 * Compares the values that a surrogate takes in long free runs with those that the truth takes. The
 * time is split over several runs, and a long one is thinned so that memory stays bounded.
 */
public abstract class ClimateMetric extends LongRunMetric {
  /** How long to run, and what to look at. */
  public record Settings(
      @Setting(help = "The model time of all the runs together; by default 50,000 steps", above = 0)
          Optional<Double> duration,
      @Setting(help = "The one variable to compare; by default the values of all are pooled")
          Optional<String> variable) {
    /** Returns the steps of all the runs together. */
    long steps(Problem problem) {
      return duration.map(time -> Math.round(time / problem.interval())).orElse(DEFAULT_STEPS);
    }
  }

  /** The absolute relative error of the long-run mean. */
  public static final class MeanError extends ClimateMetric {
    /** The standard deviations within which a mean is too near zero to divide by. */
    private static final double NEAR_ZERO = 0.1;

    @Inject
    MeanError(Settings settings, Optional<DynamicalSystem> system) {
      super(settings, system);
    }

    @Override
    double compare(double[] model, double[] truth, String subject, Findings findings) {
      double mean = StatUtils.mean(truth);
      if (Math.abs(mean) < NEAR_ZERO * Math.sqrt(StatUtils.variance(truth))) {
        findings.warn(
            "the true mean of %s is near zero, so mean-error, which divides by it, says little; use density-error"
                .formatted(subject));
      }
      return Math.abs(StatUtils.mean(model) / mean - 1);
    }
  }

  /** The absolute relative error of the long-run variance. */
  public static final class VarianceError extends ClimateMetric {
    @Inject
    VarianceError(Settings settings, Optional<DynamicalSystem> system) {
      super(settings, system);
    }

    @Override
    double compare(double[] model, double[] truth, String subject, Findings findings) {
      double ratio = StatUtils.populationVariance(model) / StatUtils.populationVariance(truth);
      return Math.abs(ratio - 1);
    }
  }

  /** The total variation distance between the densities: 0 if equal, 1 if they do not overlap. */
  public static final class DensityError extends ClimateMetric {
    private static final int BINS = 60;
    private static final double MARGIN = 0.1;

    @Inject
    DensityError(Settings settings, Optional<DynamicalSystem> system) {
      super(settings, system);
    }

    @Override
    double compare(double[] model, double[] truth, String subject, Findings findings) {
      Bins bins = Bins.around(Arrays.stream(truth).summaryStatistics(), MARGIN, BINS);
      double[] modelled = bins.density(model);
      double[] actual = bins.density(truth);
      Axes axes = Axes.of("Long-run density of " + subject, "value", "probability density");
      findings.add(Curve.reference(axes, "truth", bins.centres(), actual));
      findings.add(Curve.of(axes, "", bins.centres(), modelled));
      double overlap = 0;
      for (int bin = 0; bin < BINS; bin++) {
        overlap += Math.min(modelled[bin], actual[bin]) * bins.width();
      }
      return Math.max(0, 1 - overlap);
    }
  }

  private static final int RUNS = 8;
  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_LISTED = 12;
  private static final long DEFAULT_STEPS = 50_000;
  private static final long LEAST_STEPS = 100;
  private static final long MOST_STEPS = 10_000_000_000L;

  /** The rows that a run discards while it forgets its start, for each one that it keeps. */
  private static final double SETTLING = 0.1;

  private final Settings settings;

  private ClimateMetric(Settings settings, Optional<DynamicalSystem> system) {
    super("a climate metric", RUNS, problem -> settings.steps(problem) / RUNS, system);
    this.settings = settings;
  }

  /** Returns the score of the model's values, all finite, of what {@code subject} names. */
  abstract double compare(double[] model, double[] truth, String subject, Findings findings);

  @Override
  public final void check(Problem problem, Objections objections) {
    super.check(problem, objections);
    List<String> names = problem.columns();
    if (settings.variable().filter(name -> !names.contains(name)).isPresent()) {
      String listed =
          names.size() <= MOST_LISTED
              ? String.join(", ", names)
              : names.get(0) + " to " + names.get(names.size() - 1);
      objections.add(
          "variable", "'" + settings.variable().get() + "' is not observed; choose from " + listed);
    }
    long steps = settings.steps(problem);
    if (steps < LEAST_STEPS || steps > MOST_STEPS) {
      objections.add(
          "duration",
          "it is %s steps of %s, but must be from %s to %s"
              .formatted(steps, problem.interval(), LEAST_STEPS, MOST_STEPS));
    }
  }

  @Override
  public final OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public final List<Score> score(Evaluation evaluation) {
    long steps = settings.steps(evaluation.problem());
    String key = "climate " + steps;
    List<String> names = Runs.heldOut(evaluation, RUNS, 1).get(0).truth().columns();
    List<String> chosen = settings.variable().map(List::of).orElse(names);
    double[] model =
        pooled(ofModel(evaluation, key, double[][].class, sample(steps)), names, chosen);
    if (!Arrays.stream(model).allMatch(Double::isFinite)) {
      return scoreFailure(evaluation.problem());
    }
    double[] truth;
    if (system.isPresent()) {
      double[][] all = ofSystem(evaluation, key, "true-climate", double[][].class, sample(steps));
      truth = pooled(all, system.get().variables(), chosen);
    } else {
      List<HeldOut> segments = Runs.heldOut(evaluation, RUNS, (int) Math.min(steps, MOST_VALUES));
      truth = Columns.present(Runs.truths(segments), chosen.stream().map(names::indexOf).toList());
    }
    String subject = chosen.size() == 1 ? chosen.get(0) : "all variables";
    return List.of(Score.of(compare(model, truth, subject, evaluation.findings())));
  }

  private static double[] pooled(double[][] samples, List<String> names, List<String> chosen) {
    return chosen.stream().flatMapToDouble(v -> Arrays.stream(samples[names.indexOf(v)])).toArray();
  }

  /** Gives the values that each variable takes. */
  private static Measure<double[][]> sample(long steps) {
    return (surrogate, states) -> {
      int count = states[0].length;
      int stride = (int) Math.ceil((double) steps * surrogate.variables() / MOST_VALUES);
      int rows = (int) Math.ceil((double) steps / stride / count);
      Runs runs = new Runs(surrogate, states, stride);
      double[][] samples = new double[surrogate.variables()][rows * count];
      for (int row = -(int) Math.ceil(SETTLING * rows); row < rows; row++) {
        runs.advance();
        for (int v = 0; row >= 0 && v < samples.length; v++) {
          System.arraycopy(states[surrogate.position(v)], 0, samples[v], row * count, count);
        }
      }
      return samples;
    };
  }
}
