package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.api.DivergenceException;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.api.model.Training;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ensemble.ModelNoise;
import org.rafda.statespace.learning.DivergenceMonitor;
import org.rafda.statespace.series.Rows;

/** The filter's run over a record: the loop of the paper's Algorithm 2, once for each pass. */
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

  private final ModelNoise error;
  private final @Nullable UncorrelatedNoise uncorrelated;
  private final DivergenceMonitor tracking;
  private final SegmentRandom random;
  private final Analysis analysis;
  private final Passes passes;
  private double logLikelihood;

  RafdaRun(RafdaSettings settings, EnsembleModel model, RafdaState state, Training training) {
    this.settings = settings;
    this.model = model;
    this.state = state;
    this.training = training;
    u = state.states;
    double[][][] weights = state.draws.values();
    ensemble =
        AugmentedEnsemble.of(state.members(), u, weights, model.observation(), training.workers());
    ensemble.resume(state.memory);
    forecast = model.step().of(ensemble, weights, forcing.select(u[0].length, member -> 0));
    error = new ModelNoise(model.errors(), state.members());
    uncorrelated = settings.uncorrelatedNoise().orElse(false) ? new UncorrelatedNoise(state) : null;
    tracking = state.tracking;
    random = new SegmentRandom(training.random(), tracking.steps());
    analysis = settings.scheme().analysis(ensemble, random);
    // A shared covariance makes a run for each of its passes.
    passes = new Passes(settings.sharesCovariance() ? 1 : settings.passCount());
  }

  /** Algorithm 2, for the rows from {@code from} up to {@code to}. */
  private void assimilate(Series observations, int from, int to) {
    double[] y = new double[observations.variables()];
    double[][] predicted = observed(u);
    for (int n = from; n < to; n++) {
      forcing.set(0, observations, n);
      forecast.advance(u); // uᶠ = Wᵃ φ(uᵃ), Wᶠ = Wᵃ
      addModelError();
      observations.copyRow(n, y);
      tracking.compare(predicted, y, settings.checkTracking());
      logLikelihood += tracking.logDensity();
      if (ensemble.observe(y)) {
        analysis.run(); // Zᵃ = Zᶠ − (B ∘ P) Hᵀ (H (B ∘ P) Hᵀ + Γ)⁻¹ (H Zᶠ − Uᵒ)
      }
    }
  }

  private void addModelError() {
    if (uncorrelated != null) {
      ensemble.settle();
      uncorrelated.add(noise -> error.addTo(noise, forcing.length(0), random));
    } else {
      error.addTo(u, forcing.length(0), random);
    }
  }

  /** Returns the log-likelihood of the innovations in the last pass. */
  double run() {
    try {
      followAll();
    } finally {
      // A filter's diagnostics are most wanted when it fails.
      state.memory.report("analysis in training", training.findings());
      analysis.report(training.findings());
    }
    widen(passes.count());
    ensemble.settle();
    tracking.finish(settings.checkTracking(), training.findings());
    if (!Dense.isFinite(state.draws.mean())) {
      throw new DivergenceException(
          tracking.steps(),
          "the weights are no longer finite",
          "lower gamma or the inflation; for equations, add model-noise or give better first guesses");
    }
    return logLikelihood;
  }

  private void followAll() {
    List<Series> trajectories = training.trajectories();
    int count = trajectories.size();
    int window = u.length / model.errors().length;
    for (int index = state.trajectory; index < passes.count() * count; index++) {
      Series series = trajectories.get(index % count);
      int row = index == state.trajectory ? state.row : RafdaState.UNSTARTED;
      if (index % count == 0 && row <= 0) {
        widen(index / count);
        logLikelihood = 0;
      }
      if (row == 0 && !tracking.continuesInto(series, () -> nextRow(series), training.findings())) {
        row = RafdaState.UNSTARTED;
      }
      if (row == RafdaState.UNSTARTED) {
        if (series.rows() < window) {
          continue;
        }
        String purpose = "states " + tracking.steps();
        model.start().draw(state, index % count, training.random().stream(purpose));
        row = window;
      }
      follow(index, series, row);
    }
  }

  private void widen(int pass) {
    if (passes.count() > 1) {
      ensemble.settle(); // As a checkpoint would have, which must change no bit.
      ensemble.scale(Part.WEIGHTS, passes.factorBefore(pass));
    }
  }

  private void follow(int index, Series series, int first) {
    List<Series> record = training.trajectories();
    double rows = Rows.count(record);
    int pass = index / record.size();
    double before = pass * rows + Rows.count(record.subList(0, index % record.size()));
    for (int from = first; from < series.rows(); from += SEGMENT) {
      int to = Math.min(from + SEGMENT, series.rows());
      random.begin(tracking.steps());
      assimilate(series, from, to);
      state.trajectory = index;
      state.row = to;
      if (training.checkpoints().due()) {
        ensemble.settle();
        training.checkpoints().save(state);
      }
      training.progress().accept((before + to) / (passes.count() * rows));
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
    int newest = states.length - model.errors().length;
    return Arrays.copyOfRange(states, newest, newest + ensemble.capacity());
  }
}
