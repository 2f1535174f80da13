package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;

/** A model learned on columns of mean 0 and variance 1, seen in the data's units. */
public final class Standardised implements Wrapper {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("standardised", Standardised::read);

  private final Surrogate model;

  /** For each variable, and then each input. */
  private final double[] centre;

  private final double[] scale;

  /** The limits of each variable's forecasts. Only models of release 1.0.0 have any. */
  private final double[][] bounds;

  private Standardised(Surrogate model, double[] centre, double[] scale, double[][] bounds) {
    this.model = model;
    this.centre = centre;
    this.scale = scale;
    this.bounds = bounds;
  }

  /** Returns a learner that standardises the columns for another. */
  public static Learner around(Learner learner) {
    return training -> {
      List<Series> whole = training.trajectories().stream().map(Series::withoutInputs).toList();
      // Sites that share their weights must share their scale.
      Columns own = Columns.of(whole);
      Columns columns = training.problem().grid().map(own::pooled).orElse(own);
      double[] centre = columns.means();
      double[] scale = columns.scales();
      Rows.Change standardise =
          (v, values) -> Arrays.stream(values).map(x -> (x - centre[v]) / scale[v]).toArray();
      List<Series> rows =
          whole.stream()
              .map(s -> Rows.rewrite(s, standardise).withInputs(training.problem().inputs()))
              .toList();
      Surrogate model =
          learner.learn(
              training
                  .withProblem(training.problem().standardised(centre, scale))
                  .withTrajectories(rows));
      return new Standardised(model, centre, scale, Average.unlimited(model.variables()));
    };
  }

  @Override
  public Surrogate model() {
    return model;
  }

  /** Returns the model's own state, but with the newest row in the data's units. */
  @Override
  public double[] start(double[] rows) {
    double[] standard = new double[rows.length];
    Arrays.setAll(standard, i -> (rows[i] - centre[i % variables()]) / scale[i % variables()]);
    return inDataUnits(model.start(standard));
  }

  private double[] inDataUnits(double[] state) {
    for (int v = 0; v < variables(); v++) {
      state[position(v)] = centre[v] + scale[v] * state[position(v)];
    }
    return state;
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return inDataUnits(model.propagator(standardised(forcing)));
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    return inDataUnits(model.sampler(standardised(forcing), random));
  }

  private Forcing standardised(Forcing forcing) {
    return forcing.standardised(
        Arrays.copyOfRange(centre, variables(), centre.length),
        Arrays.copyOfRange(scale, variables(), scale.length));
  }

  @Override
  public Optional<Equations> equations(Problem problem) {
    return model.equations(problem.standardised(centre, scale));
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    return model
        .dynamics(points)
        .map(step -> AffineStep.standardised(step, centre, scale, this::standardised));
  }

  private Propagator inDataUnits(Propagator step) {
    return states -> {
      for (int v = 0; v < variables(); v++) {
        double[] newest = states[position(v)];
        for (int p = 0; p < newest.length; p++) {
          newest[p] = (newest[p] - centre[v]) / scale[v];
        }
      }
      step.advance(states);
      for (int v = 0; v < variables(); v++) {
        double[] newest = states[position(v)];
        for (int p = 0; p < newest.length; p++) {
          double value = centre[v] + scale[v] * newest[p];
          newest[p] = Math.max(bounds[v][0], Math.min(bounds[v][1], value));
        }
      }
    };
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.vector("centre", centre);
    out.vector("scale", scale);
    out.matrix("bounds", bounds);
  }

  private static Standardised read(ArrayReader in) {
    Surrogate model = in.part("model", Surrogate.class);
    int size = model.variables();
    double[] centre = in.vector("centre");
    if (centre.length < size) {
      throw in.corrupt("centre does not have a value for each variable");
    }
    return new Standardised(
        model, centre, in.vector("scale", centre.length), in.matrix("bounds", size, 2));
  }
}
