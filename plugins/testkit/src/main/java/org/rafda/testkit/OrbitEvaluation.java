package org.rafda.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;

/**
 * A trial on circular orbits, observed every 0.1. The surrogate turns about a centre that is off by
 * {@code error}, a little too fast, and loses radius; with no error it is the truth. Its analyses
 * are off by as much.
 */
record OrbitEvaluation(double error) implements Evaluation, Surrogate, Analyses {
  private static final double INTERVAL = 0.1;
  private static final double CENTRE = 3;
  private static final int CYCLES = 40;
  private static final int MEMBERS = 10;
  private static final List<String> COLUMNS = List.of("x", "y");

  private static Series orbit(int index, int steps) {
    double[] x = Vectors.of(steps + 1, n -> CENTRE + Math.cos(index + n * INTERVAL));
    double[] y = Vectors.of(steps + 1, n -> CENTRE + Math.sin(index + n * INTERVAL));
    return Series.ofColumns(x, y).withInterval(INTERVAL).withColumns(COLUMNS);
  }

  @Override
  public int variables() {
    return COLUMNS.size();
  }

  @Override
  public Propagator propagator(int points) {
    double centre = CENTRE + error;
    double cosine = (1 - error / 10) * Math.cos(INTERVAL * (1 + error));
    double sine = (1 - error / 10) * Math.sin(INTERVAL * (1 + error));
    return states -> {
      for (int p = 0; p < points; p++) {
        double x = states[0][p] - centre;
        double y = states[1][p] - centre;
        states[0][p] = centre + cosine * x - sine * y;
        states[1][p] = centre + sine * x + cosine * y;
      }
    };
  }

  @Override
  public Surrogate surrogate() {
    return this;
  }

  @Override
  public Problem problem() {
    return Problem.of(COLUMNS, INTERVAL, 1000).withNoise(Covariance.scalar(variables(), 0.01));
  }

  @Override
  public List<HeldOut> heldOut(int count, int steps) {
    return IntStream.range(0, count)
        .mapToObj(index -> orbit(index, steps))
        .map(truth -> HeldOut.of(truth.row(0), truth))
        .toList();
  }

  @Override
  public boolean hasAnalyses() {
    return true;
  }

  @Override
  public Analyses analyses() {
    return this;
  }

  @Override
  public Series analysedTruth(int extraSteps) {
    return orbit(0, CYCLES + extraSteps);
  }

  @Override
  public RandomSource random() {
    return RandomStreams.of(1, 1);
  }

  @Override
  public Findings findings() {
    return Findings.ignored();
  }

  @Override
  public int burnIn() {
    return CYCLES / 4;
  }

  @Override
  public Series means() {
    double[][] rows = new double[CYCLES + 1][];
    Arrays.setAll(rows, cycle -> Batches.mean(ensemble(cycle)));
    return Series.of(rows).withInterval(INTERVAL);
  }

  @Override
  public List<Integer> keptCycles() {
    return IntStream.rangeClosed(burnIn() + 1, CYCLES).boxed().toList();
  }

  @Override
  public double[][] ensemble(int cycle) {
    double[] truth = analysedTruth(0).row(cycle);
    double[][] members = Batches.gaussian(variables(), MEMBERS + 1, Batches.random(cycle));
    // The last draw is the centre's own error, so that the truth is like one more member.
    for (int v = 0; v < variables(); v++) {
      for (int m = 0; m < MEMBERS; m++) {
        members[v][m] = truth[v] + error + 0.1 * (members[v][m] - members[v][MEMBERS]);
      }
    }
    return Batches.resized(members, MEMBERS);
  }

  @Override
  public Propagator propagator(RandomGenerator random) {
    return propagator(MEMBERS);
  }
}
