package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Workers;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Features;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.WiredDynamics;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.SiteReadOut;

/** A wiring, its features φ and its learned weights W. */
public class FeatureModel implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("feature-model", FeatureModel::read);

  /**
   * How a vector field of one Runge-Kutta step a row is read, if its file has the Euler step as its
   * form.
   */
  public static final Format FLOW =
      new Format(
          "flow-model",
          in -> {
            FeatureModel euler = read(in);
            return new FeatureModel(
                FieldWiring.read(in, euler.wiring, 1), euler.features, euler.weights, euler.draws);
          });

  private final Wiring wiring;
  private final Features features;
  private final double[][] weights;
  private final @Nullable WeightDraws draws;

  /** Takes over {@code weights[output][feature]}. */
  public FeatureModel(Wiring wiring, Features features, double[][] weights) {
    this(wiring, features, weights, null);
  }

  /** Copies a model, for a subclass that stores its learner's state beside it. */
  protected FeatureModel(FeatureModel model) {
    this(model.wiring, model.features, model.weights, model.draws);
  }

  private FeatureModel(
      Wiring wiring, Features features, double[][] weights, @Nullable WeightDraws draws) {
    this.wiring = wiring;
    this.features = features;
    this.weights = weights;
    this.draws = draws;
  }

  /** Reads what {@link #write} wrote. */
  public static FeatureModel read(ArrayReader in) {
    Wiring wiring = in.part("form", Wiring.class);
    Features features = in.part("features", Features.class);
    if (features.inputs() != wiring.inputs()) {
      throw in.corrupt(
          "the features take %s inputs, but the form gives %s"
              .formatted(features.inputs(), wiring.inputs()));
    }
    double[][] weights = in.matrix("W", wiring.outputs(), features.size());
    WeightDraws draws =
        WeightDraws.isIn(in) ? WeightDraws.read(in, wiring.outputs(), features.size()) : null;
    return new FeatureModel(wiring, features, weights, draws);
  }

  /** Returns this model with the uncertainty that {@link #sampler} draws on. */
  public final FeatureModel withDraws(WeightDraws uncertainty) {
    return new FeatureModel(wiring, features, weights, uncertainty);
  }

  /** Returns how the weights make up the next state. */
  public final Wiring wiring() {
    return wiring;
  }

  /** Returns φ. */
  public final Features features() {
    return features;
  }

  /** Returns a copy of W. */
  public final double[][] weights() {
    return Dense.copy(weights);
  }

  /** Returns the uncertainty about W, if the learner gave any. */
  public final Optional<WeightDraws> draws() {
    return Optional.ofNullable(draws);
  }

  @Override
  public final int variables() {
    return wiring.variables();
  }

  @Override
  public final int window() {
    return wiring.window();
  }

  @Override
  public final boolean isContinuous() {
    return wiring instanceof FieldWiring;
  }

  @Override
  public final boolean isDriven() {
    return !DrivenWiring.tapsOf(wiring).isEmpty();
  }

  @Override
  public final Propagator propagator(int points, int steps) {
    return propagator(SiteReadOut.of(wiring, features, weights, Forcing.of(points)), points, steps);
  }

  @Override
  public final Propagator propagator(Forcing forcing) {
    return propagator(SiteReadOut.of(wiring, features, weights, forcing), forcing.points(), 1);
  }

  @Override
  public final Propagator sampler(Forcing forcing, RandomGenerator random) {
    if (draws == null) {
      return propagator(forcing);
    }
    FeatureBatch batch = new FeatureBatch(features, forcing.points(), Workers.serial());
    SiteReadOut.Weights dealt = draws.dealtTo(forcing.points(), random);
    return propagator(new SiteReadOut(wiring, batch, dealt, forcing), forcing.points(), 1);
  }

  private Propagator propagator(SiteReadOut readOut, int points, int steps) {
    return wiring
        .forecastPropagator(readOut, points, steps)
        .orElseGet(() -> readOut.propagator().repeated(steps));
  }

  @Override
  public final Optional<Dynamics> dynamics(int points) {
    if (wiring.forecastPropagator((states, factor, rows) -> {}, 1, 1).isPresent()) {
      return Optional.empty();
    }
    Dynamics step = WiredDynamics.of(wiring, ReducedFeatureBasis.of(features), points);
    step.setParameters(Arrays.stream(weights).flatMapToDouble(Arrays::stream).toArray());
    return Optional.of(step);
  }

  @Override
  public Optional<Equations> equations(Problem problem) {
    return PrintedLaws.of(this, problem);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("form", wiring);
    out.part("features", features);
    out.matrix("W", weights);
    if (draws != null) {
      draws.write(out);
    }
  }
}
