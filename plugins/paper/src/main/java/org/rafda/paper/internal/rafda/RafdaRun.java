package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analysis;
import org.rafda.api.model.Training;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.statespace.learning.DivergenceMonitor;
import org.rafda.statespace.series.Rows;

/** One pass of the filter over a record: the loop of the paper's Algorithm 2. */
final class RafdaRun {
  /** Each run of this many steps has its own random stream, so a checkpoint need store none. */
  static final int SEGMENT = 250;

  private final RafdaSettings settings;
  private final EnsembleModel model;
  private final RafdaState state;
  private final Training training;
  private final double[][] u;
  private final AugmentedEnsemble ensemble;
  private final Forcing forcing = Forcing.of(1);
  private final Propagator forecast;

  private final DivergenceMonitor tracking;
  private final SegmentRandom random;
  private final Analysis analysis;

  RafdaRun(RafdaSettings settings, EnsembleModel model, RafdaState state, Training training) {
    this.settings = settings;
    this.model = model;
    this.state = state;
    this.training = training;
    u = state.states();
    ensemble =
        AugmentedEnsemble.of(
            state.members(), u, state.draws().values(), model.observation(), training.workers());
    forecast = model.forecast().apply(ensemble, forcing.select(u[0].length, member -> 0));
    tracking = state.tracking();
    ensemble.resume(state.memory());
    random = new SegmentRandom(training.random(), tracking.steps());
    analysis = settings.scheme().analysis(ensemble, random);
  }

  /** Algorithm 2, for the rows from {@code from} up to {@code to}. */
  private void assimilate(Series observations, int from, int to) {
    double[] y = new double[observations.variables()];
    double[][] predicted = observed(u);
    for (int n = from; n < to; n++) {
      forcing.set(0, observations, n);
      forecast.advance(u); // uᶠ = Wᵃ φ(uᵃ), Wᶠ = Wᵃ
      model.error().addTo(u, forcing.length(0), random);
      observations.copyRow(n, y);
      tracking.compare(predicted, y, settings.checkTracking());
      if (ensemble.observe(y)) {
        analysis.run(); // Zᵃ = Zᶠ − (B ∘ P) Hᵀ (H (B ∘ P) Hᵀ + Γ)⁻¹ (H Zᶠ − Uᵒ)
      }
    }
  }

  void run() {
    try {
      followAll();
    } finally {
      // A filter's diagnostics are most wanted when it fails.
      state.memory().report("analysis in training", training.findings());
      analysis.report(training.findings());
    }
    ensemble.settle();
    tracking.finish(settings.checkTracking(), training.findings());
  }

  private void followAll() {
    List<Series> trajectories = training.trajectories();
    for (int index = state.trajectory(); index < trajectories.size(); index++) {
      Series series = trajectories.get(index);
      int row = index == state.trajectory() ? state.row() : RafdaState.UNSTARTED;
      if (row == 0 && !tracking.continuesInto(series, () -> nextRow(series), training.findings())) {
        row = RafdaState.UNSTARTED;
      }
      if (row == RafdaState.UNSTARTED) {
        if (series.rows() < model.window()) {
          continue;
        }
        model.start().accept(training.random().stream("states " + tracking.steps()), index);
        row = model.window();
      }
      follow(index, series, row);
    }
  }

  private void follow(int index, Series series, int first) {
    double before = Rows.count(training.trajectories().subList(0, index));
    double total = Rows.count(training.trajectories());
    for (int from = first; from < series.rows(); from += SEGMENT) {
      int to = Math.min(from + SEGMENT, series.rows());
      random.begin(tracking.steps());
      assimilate(series, from, to);
      state.moveTo(index, to);
      if (training.checkpoints().due()) {
        ensemble.settle();
        training.checkpoints().save(state);
      }
      training.progress().accept((before + to) / total);
    }
  }

  /** Returns the forecast of the next row, and leaves the ensemble as it is. */
  private double[][] nextRow(Series series) {
    forcing.set(0, series, 0);
    double[][] trial = Dense.copy(u);
    forecast.advance(trial);
    return observed(trial);
  }

  private double[][] observed(double[][] states) {
    return Arrays.stream(model.observed())
        .mapToObj(entry -> states[entry])
        .toArray(double[][]::new);
  }
}
