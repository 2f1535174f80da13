package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.filter.Estimator;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;

/**
 * A driven model that looks its own inputs and times up in the held-out stretches, so that any
 * metric can step it. A state ends with the number of its stretch, and its row there.
 */
public final class Replay implements Surrogate {
  private final Surrogate model;

  /** For each stretch, the rows that reach as far as a given one. */
  private final List<IntFunction<Series>> stretches = new CopyOnWriteArrayList<>();

  /** Replays a model. */
  public Replay(Surrogate model) {
    this.model = model;
  }

  /** Returns an experiment whose starts are states of this surrogate. */
  public Experiment of(Experiment experiment) {
    return new Experiment() {
      @Override
      public Problem problem() {
        return experiment.problem();
      }

      @Override
      public List<Series> training() {
        return experiment.training();
      }

      @Override
      public List<HeldOut> heldOut(Surrogate surrogate, int count, int steps) {
        return register(
            experiment.heldOut(model, count, steps),
            steps,
            more -> truths(experiment.heldOut(model, count, more)));
      }

      @Override
      public AnalysedRun assimilate(Assimilation assimilation, Surrogate surrogate) {
        return experiment.assimilate(
            along(assimilation, steps -> experiment.assimilatedTruth(model, steps)), model);
      }

      @Override
      public Series assimilatedTruth(Surrogate surrogate, int steps) {
        return experiment.assimilatedTruth(model, steps);
      }
    };
  }

  /** Returns an assimilation that is given the model, and cycles its replay along a truth. */
  private Assimilation along(Assimilation assimilation, IntFunction<Series> truth) {
    return new Estimator() {
      @Override
      public int length() {
        return assimilation.length();
      }

      @Override
      public Analyses estimate(
          StateSpaceModel given, Series observed, Problem problem, RandomSource random) {
        HeldOut stretch = HeldOut.of(given.guess(observed), truth.apply(length()));
        HeldOut replayed =
            register(List.of(stretch), length(), steps -> List.of(truth.apply(steps))).get(0);
        return assimilation.estimate(
            given.withSurrogate(Replay.this).withGuess(rows -> replayed.start()),
            observed,
            problem,
            random);
      }
    };
  }

  private static List<Series> truths(List<HeldOut> stretches) {
    return stretches.stream().map(HeldOut::truth).toList();
  }

  private synchronized List<HeldOut> register(
      List<HeldOut> given, int steps, IntFunction<List<Series>> upTo) {
    int first = stretches.size();
    GrowingStretches batch = new GrowingStretches(truths(given), steps, upTo);
    stretches.addAll(
        IntStream.range(0, given.size())
            .<IntFunction<Series>>mapToObj(k -> row -> batch.reaching(k, row))
            .toList());
    return IntStream.range(0, given.size())
        .mapToObj(
            k -> {
              double[] start = Arrays.copyOf(given.get(k).start(), dimension());
              start[model.dimension()] = first + k;
              return HeldOut.of(start, given.get(k).truth());
            })
        .toList();
  }

  @Override
  public int variables() {
    return model.variables();
  }

  @Override
  public int window() {
    return model.window();
  }

  @Override
  public int dimension() {
    return model.dimension() + 2;
  }

  @Override
  public int position(int variable) {
    return model.position(variable);
  }

  @Override
  public boolean stepsSystemState() {
    return model.stepsSystemState();
  }

  @Override
  public double[] start(double[] rows) {
    throw new InvalidInputException(
        "a model that is driven by inputs or by the time starts only from a held-out stretch");
  }

  @Override
  public boolean isStochastic() {
    return model.isStochastic();
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= model.dimension() || model.isBookkeeping(entry);
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    model.refreshBookkeeping(Arrays.copyOf(states, model.dimension()));
  }

  @Override
  public Propagator propagator(int points) {
    Forcing forcing = Forcing.of(points);
    return following(forcing, model.propagator(forcing));
  }

  @Override
  public Propagator sampler(int points, RandomGenerator random) {
    Forcing forcing = Forcing.of(points);
    return following(forcing, model.sampler(forcing, random));
  }

  private Propagator following(Forcing forcing, Propagator step) {
    int size = model.dimension();
    return states -> {
      for (int p = 0; p < forcing.points(); p++) {
        states[size][p] = Math.rint(states[size][p]);
        states[size + 1][p] = Math.rint(states[size + 1][p]) + 1;
        int row = (int) states[size + 1][p];
        forcing.set(p, stretches.get((int) states[size][p]).apply(row), row);
      }
      step.advance(Arrays.copyOf(states, size));
    };
  }
}
