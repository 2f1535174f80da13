package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.rafda.api.Covariance;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.model.Surrogate;
import org.rafda.api.plugin.Setting;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.ensemble.FilterScheme;
import org.rafda.statespace.ensemble.SpreadMonitor;

/**
 * Cycles an ensemble filter. With a lag it is the ensemble Kalman smoother (Evensen and van Leeuwen
 * 2000): the members keep their last few states, and the filter corrects those too.
 */
public record EnsembleAssimilation(
    @Setting(help = "The analysis step", defaultValue = "enkf") Filter filter,
    @Setting(help = "The number of ensemble members", defaultValue = "50", min = 2, max = 10_000)
        int members,
    @Setting(help = "The taper on covariances", defaultValue = "none") Localisation localisation,
    @Setting(help = "What keeps the spread honest", defaultValue = "multiplicative")
        Inflation inflation,
    @Setting.Inline RunSettings runSettings,
    @Setting(help = "Give each member its own draw of the learned weights", defaultValue = "false")
        boolean weightUncertainty,
    @Setting(
            help = "The number of analyses from which ensemble forecasts start",
            defaultValue = "100",
            min = 1)
        int forecasts,
    @Setting(
            help = "For a smoother, the number of later observation times that each estimate uses",
            min = 0,
            max = 10_000)
        Optional<Integer> lag)
    implements CyclingEstimator {
  /** Beside those kept: the states, their anomalies and innovations, and a forecast's copy. */
  private static final int WORKING_ENSEMBLES = 4;

  private static final String TOO_WIDE =
      "lower the assimilation's inflation, model-noise or initial-variance";

  @Override
  public String remedy() {
    return "tune the assimilation's inflation, or raise its members";
  }

  private FilterScheme scheme() {
    return new FilterScheme(filter, localisation, inflation);
  }

  @Override
  public void check(Objections objections) {
    scheme().check(objections);
  }

  @Override
  public void check(Problem problem, Objections objections) {
    scheme().check(problem, objections);
    if (localisation.tapersWeights() && !localisation.tapersStates()) {
      objections.add(
          "localisation",
          "this localisation tapers only weights, and here they are frozen; use none or gaspari-cohn");
    }
  }

  @Override
  public int kept() {
    return forecasts;
  }

  @Override
  public double statesHeld(Problem problem) {
    return (Math.min(kept(), runSettings.cycles()) + WORKING_ENSEMBLES + lag.orElse(0))
        * (double) members;
  }

  @Override
  public void cycle(Run run, Estimates estimates) {
    int lag = lag().orElse(0);
    Surrogate surrogate = run.model().surrogate();
    double[][] states = run.firstMembers(members);
    // The past states lie in a ring: that of cycle n is at n mod lag.
    List<double[][]> past = Stream.generate(() -> Dense.copy(states)).limit(lag).toList();
    AugmentedEnsemble ensemble =
        ensemble(run, Stream.concat(Stream.<double[][]>of(states), past.stream()).toList());
    // Past states meet no further model error, so the inflation is not shown them.
    AugmentedEnsemble present = lag == 0 ? ensemble : ensemble(run, List.<double[][]>of(states));
    ensemble.resume(estimates.memory());
    present.resume(estimates.memory());
    Analysis analysis = scheme().analysis(ensemble, present, run.random().stream("filter"));
    RandomGenerator noise = run.random().stream("model noise");
    ModelStep forecast = ModelStep.noisy(run, members, weightUncertainty, noise);
    Observations observations = new Observations(run);
    SpreadMonitor spread = new SpreadMonitor();
    double variation = variation(run);

    estimates.setDrawsWeights(weightUncertainty);
    estimates.reportWith(analysis::report);
    estimates.reportWith(findings -> spread.report(findings, TOO_WIDE));
    estimates.add(0, states);
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      if (lag > 0) {
        Matrices.copy(states, past.get((cycle - 1) % lag));
      }
      forecast.advance(states, cycle);
      spread.add(cycle, variance(states, run.model().measurement()), variation);
      if (observations.show(cycle, states, ensemble, present)) {
        analysis.run();
        surrogate.refreshBookkeeping(states);
      }
      estimates.add(cycle, states);
      if (lag > 0 && cycle >= lag) {
        estimates.addSmoothed(cycle - lag, refreshed(past.get(cycle % lag), surrogate));
      }
    }
    for (int cycle = Math.max(0, run.last() - lag + 1); cycle <= run.last(); cycle++) {
      double[][] latest = cycle == run.last() ? states : past.get(cycle % lag);
      estimates.addSmoothed(cycle, refreshed(latest, surrogate));
    }
  }

  private static Gaussian refreshed(double[][] members, Surrogate surrogate) {
    surrogate.refreshBookkeeping(members);
    return Gaussian.of(members);
  }

  /** Returns the filter's view of some batches, of which the first is observed. */
  private AugmentedEnsemble ensemble(Run run, List<double[][]> batches) {
    StateSpaceModel model = run.model();
    int[] estimated = run.estimated();
    // A window's rows all lie where the columns do, and a grid finds neighbours at once.
    boolean onColumns =
        !model.surrogate().stepsSystemState()
            && run.problem().geometry().isPresent()
            && (model.geometry().isEmpty() || model.climate().isEmpty());
    int places = onColumns ? run.problem().variables() : model.surrogate().dimension();
    return AugmentedEnsemble.ofStates(
        run.estimatedRows(batches),
        scheme()
            .observe(
                run.measuredPlaces(),
                model.measurement().covariance(),
                (onColumns ? run.problem().geometry() : model.geometry())
                    .orElse(FilterScheme.NOWHERE),
                row -> estimated[row % estimated.length] % places));
  }

  private static double variance(double[][] states, MeasurementModel measurement) {
    double sum = 0;
    for (int column = 0; column < measurement.columns(); column++) {
      sum += Vectors.variance(states[measurement.entry(column)], states[0].length);
    }
    return sum;
  }

  /** Returns the variance of the data and of their noise, summed over the columns. */
  private static double variation(Run run) {
    Covariance noise = run.model().measurement().covariance();
    double sum = 0;
    for (int v = 0; v < noise.size(); v++) {
      double[] values = Arrays.stream(run.observed().column(v)).filter(Double::isFinite).toArray();
      sum += noise.variance(v) + (values.length > 1 ? Vectors.variance(values, values.length) : 0);
    }
    return sum;
  }
}
