package org.rafda.paper.internal.rafda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.Ridge;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * RAFDA for far more weights than members. Every row of W sees the same features. So given the
 * states and a model error q, all rows have one covariance, (Φ Φᵀ / q + I / γ)⁻¹, and their Kalman
 * update is a ridge regression with β = q / γ, which needs no ensemble. Each pass therefore filters
 * the states alone, with the mean W, and regresses every analysis on the features of the one
 * before. The mean square of its increments is the next pass's q.
 */
record SharedCovariance(
    RafdaSettings settings, Wiring wiring, ReducedFeatureBasis basis, Training training) {
  FeatureModel learn() {
    Climatology climate = Climatology.of(training);
    double total = (double) settings.passCount() * Rows.count(training.trajectories());
    List<Series> record =
        training.trajectories().stream().filter(series -> series.rows() > wiring.window()).toList();
    double prior = Vectors.mean(settings.priorVariances(basis, wiring, training), wiring.outputs());
    // On the scale of the states, as q is.
    double gamma = Math.pow(wiring.gain(), 2) * settings.gammaFactor() * prior;
    FeatureModel model =
        new FeatureModel(wiring, basis.features(), settings.priorWeights(basis, wiring, training));
    // The first model was fitted to the noise, and is taken to err as much.
    double[] q = Vectors.of(wiring.variables(), climate.noise()::variance);
    for (int pass = 1; pass <= settings.passCount(); pass++) {
      Vectors.addScaled(1, settings.modelErrors(training.problem(), climate.noise()), q);
      double[] increments = new double[q.length];
      List<Series> analyses = new ArrayList<>();
      for (Series series : record) {
        boolean last = pass == settings.passCount() && analyses.size() == record.size() - 1;
        double done = (pass - 1.0) * Rows.count(record) + Rows.count(analyses);
        Training alone =
            training
                .quiet()
                .withTrajectories(List.of(series))
                .withFindings(last ? training.findings() : Findings.ignored())
                .withProgress(
                    share -> training.progress().accept((done + share * series.rows()) / total));
        analyses.add(filter(model, q, climate, alone, increments));
      }
      Training regression = training.quiet().withTrajectories(analyses);
      model = Ridge.fit(basis, wiring, regression, Vectors.mean(q, q.length) / gamma, 0);
      Vectors.scale(1.0 / Rows.count(record), increments);
      q = increments;
    }
    return model;
  }

  /** Returns the mean analyses of a trajectory, and adds up the squares of their increments. */
  private Series filter(
      FeatureModel model, double[] q, Climatology climate, Training alone, double[] increments) {
    Series series = alone.trajectories().get(0);
    WeightDraws none = new WeightDraws(new double[0][][], settings.members());
    RafdaState state = RafdaState.initial(none, wiring.dimension(), climate);
    // An analysis is where the next step starts.
    List<double[]> analyses = new ArrayList<>();
    List<double[]> forecasts = new ArrayList<>();
    EnsembleModel.Step recording =
        (ensemble, weights, forcing) -> {
          Propagator step = model.propagator(forcing);
          return states -> {
            analyses.add(newestMeans(states));
            step.advance(states);
            forecasts.add(newestMeans(states));
          };
        };
    EnsembleModel states = EnsembleModel.of(settings, wiring, recording, climate.noise(), alone);
    Arrays.setAll(states.errors(), v -> q[v]);
    new RafdaRun(settings, states, state, alone).run();
    analyses.add(newestMeans(state.states));
    double[][] columns = new double[q.length][];
    for (int v = 0; v < q.length; v++) {
      columns[v] = series.column(v);
      for (int n = 0; n < forecasts.size(); n++) {
        columns[v][wiring.window() + n] = analyses.get(n + 1)[v];
        increments[v] += Math.pow(analyses.get(n + 1)[v] - forecasts.get(n)[v], 2);
      }
    }
    return series.withValues(columns);
  }

  private double[] newestMeans(double[][] states) {
    return Arrays.stream(states, states.length - wiring.variables(), states.length)
        .mapToDouble(x -> Vectors.mean(x, settings.members()))
        .toArray();
  }
}
