package org.rafda.statespace.learning;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.model.Features;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.SkippingWiring;

/** Reads a model form as a vector field, for the learners that fit one. */
public final class VectorFields {
  /**
   * The integrator's error in one interval, as a share of the noise's standard deviation, that is
   * negligible. It is systematic, so thousands of rows reveal one far below the noise.
   */
  private static final double TOLERANCE = 5e-4;

  /** The sub-steps at which {@link #substeps} gives up. */
  public static final int MOST_SUBSTEPS = 16;

  private VectorFields() {}

  /**
   * Objects if a problem's form cannot be learned as was asked.
   *
   * @param map whether the user asked for the form's own step
   * @param field whether the user asked for a vector field
   */
  public static void check(
      ModelForm form, Problem problem, boolean map, boolean field, Objections objections) {
    if (map && !problem.isEven()) {
      objections.add(
          "target",
          "a map needs evenly spaced rows, and these are not; leave target out, or set it to field");
    }
    if (form.hasOwnState()) {
      return;
    }
    boolean[] fits = {true};
    form.check(problem, (key, reason) -> fits[0] = false);
    if (fits[0] && (field || !problem.isEven()) && form.wire(problem).window() > 1) {
      objections.add(
          field ? "target" : "",
          (field ? "field needs" : "uneven rows need")
              + " a model whose state is one row, such as direct, skip or local");
    }
  }

  /**
   * Returns a wiring's field, in which weights of zero mean no change, at one sub-step an interval.
   */
  public static FieldWiring of(Wiring wiring) {
    return new FieldWiring(skipping(wiring), 1);
  }

  private static Wiring skipping(Wiring wiring) {
    if (wiring instanceof DrivenWiring driven) {
      return new DrivenWiring(skipping(driven.inner()), driven.taps());
    }
    return wiring instanceof SkippingWiring plain ? plain.withSkip() : wiring;
  }

  /**
   * Returns a field with as many sub-steps as it needs for some weights, and no fewer than it has.
   *
   * @param variances how well the data fix each variable after one interval
   */
  public static FieldWiring resolved(
      FieldWiring field, Features features, double[][] weights, Sample sample, double[] variances) {
    IntFunction<FieldWiring> split = n -> new FieldWiring(field.inner(), n);
    IntFunction<Propagator> flow =
        n -> new FeatureModel(split.apply(n), features, weights).propagator(sample.forcing());
    return split.apply(substeps(field.substeps(), flow, sample.states(), variances));
  }

  /**
   * Returns the fewest sub-steps, from {@code least} up, whose flow from a batch of states twice as
   * many do not change in the first entries.
   */
  public static int substeps(
      int least, IntFunction<Propagator> flow, double[][] states, double[] variances) {
    int substeps = least;
    for (; substeps < MOST_SUBSTEPS; substeps += 1 + substeps / 4) {
      double[][] coarse = Dense.copy(states);
      double[][] fine = Dense.copy(states);
      flow.apply(substeps).advance(coarse);
      flow.apply(2 * substeps).advance(fine);
      Matrices.addScaled(-1, fine, coarse);
      double most = TOLERANCE * TOLERANCE * coarse[0].length;
      if (IntStream.range(0, variances.length)
          .allMatch(v -> Vectors.dot(coarse[v], coarse[v]) <= most * variances[v])) {
        break;
      }
    }
    return substeps;
  }
}
