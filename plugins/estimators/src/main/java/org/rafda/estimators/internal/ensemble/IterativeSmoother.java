package org.rafda.estimators.internal.ensemble;

import java.util.List;
import java.util.random.RandomGenerator;
import org.rafda.api.Problem;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Inflation;
import org.rafda.api.plugin.Setting;
import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.GaussNewton;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.ObservationModel;

/**
 * The iterative ensemble Kalman smoother (Bocquet and Sakov 2014), in its transform variant with
 * single data assimilation: it adjusts the start of a window to the newest observation alone.
 *
 * <p>The paper's model is perfect. If ours is not, each member's errors in the window are adjusted
 * with its start (Evensen 2019).
 */
public record IterativeSmoother(
    @Setting(help = "The number of ensemble members", defaultValue = "50", min = 2, max = 10_000)
        int members,
    @Setting(help = "What keeps the spread honest", defaultValue = "multiplicative")
        Inflation inflation,
    @Setting(
            help = "Mix the members by a random rotation after each analysis",
            defaultValue = "false")
        boolean rotate,
    @Setting(
            help = "The window's length, in observation intervals",
            defaultValue = "1",
            min = 0,
            max = 10_000)
        int lag,
    @Setting(help = "The most Gauss-Newton iterations in a cycle", defaultValue = "10", min = 1)
        int iterations,
    @Setting.Inline RunSettings runSettings)
    implements CyclingEstimator {
  @Override
  public String remedy() {
    return "tune the assimilation's inflation, raise its members or shorten its lag";
  }

  @Override
  public double statesHeld(Problem problem) {
    return (kept() + 4.0 * (lag + 2)) * members;
  }

  @Override
  public void cycle(Run run, Estimates estimates) {
    Window window = new Window(run, members);
    Observations observations = new Observations(run);
    GaussNewton search = new GaussNewton(observations, estimates);
    // The inflation reads the innovations at the window's end, and widens its start too.
    AugmentedEnsemble ensemble =
        AugmentedEnsemble.ofStates(
            run.estimatedRows(List.of(window.end, window.start)),
            ObservationModel.of(run.measuredPlaces(), run.model().measurement().covariance()));
    ensemble.resume(estimates.memory());
    Analysis analysis = inflation.around(ensemble, () -> analyse(window, search));
    RandomGenerator random = run.random().stream("filter");

    estimates.add(0, window.start);
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      window.extend();
      if (window.length() > lag) {
        estimates.addSmoothed(cycle - lag - 1, Gaussian.of(window.start));
        window.shorten();
      }
      window.forecast();
      if (observations.show(cycle, window.end, ensemble)) {
        analysis.run();
        if (rotate) {
          window.transform(RandomRotation.draw(members, 1, random));
        }
        window.refresh();
      }
      estimates.add(cycle, window.end);
    }
    for (; window.length() > 0; window.shorten()) {
      estimates.addSmoothed(run.last() - window.length(), Gaussian.of(window.start));
    }
    estimates.addSmoothed(run.last(), Gaussian.of(window.start));
  }

  /** Each iteration forecasts the members x + X w + √(M − 1) X T, where T = A^(−½). */
  private void analyse(Window window, GaussNewton search) {
    double[][] adjusted = window.adjusted();
    Gaussian prior = Gaussian.of(adjusted);
    Gaussian analysis =
        search.minimise(
            Gaussian.of(window.end),
            iterations,
            () -> {
              search.posterior(prior).writeMembers(adjusted);
              window.forecast();
              // T⁻¹ takes the forecast's anomalies back to the scale of the prior's.
              return search.timesHessian(Gaussian.of(window.end), 0.5);
            });
    analysis.writeMembers(window.end);
    search.posterior(prior).writeMembers(adjusted);
  }
}
