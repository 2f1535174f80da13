package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Equations.Term;
import org.rafda.api.model.Features;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.Forced;
import org.rafda.statespace.surrogates.ParametricModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * Typed equations with their fitted θ. Its variables are all the entries of a row, hidden ones too.
 *
 * @param theta θ, whose weights are on the features
 * @param deviations the standard deviation of each unknown
 * @param draws equally likely θ, as one row
 * @param printed the equations and estimates as an exact fit gave them, with each trial's own
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EquationModel(
    TypedDynamics dynamics,
    double[] theta,
    double[] deviations,
    WeightDraws draws,
    Optional<Equations> printed)
    implements ParametricModel, Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("equations", EquationFile::read);

  /** The same with held inputs, the implicit integrator or intervals, which 1.1.0 would misread. */
  public static final Format SECOND_FORMAT = new Format("equations-2", EquationFile::read);

  /** Makes each learned term's features their own basis. */
  public EquationModel {
    Stream<Features> features = dynamics.bases().stream().map(ReducedFeatureBasis::features);
    dynamics = dynamics.withBases(features.map(ReducedFeatureBasis::of).toList());
  }

  @Override
  public int size() {
    return theta.length;
  }

  @Override
  public int variables() {
    return dynamics.equations().row().size();
  }

  @Override
  public boolean isContinuous() {
    return !dynamics.equations().discrete();
  }

  @Override
  public boolean isDriven() {
    return dynamics.equations().isDriven();
  }

  @Override
  public EquationModel with(WeightDraws ensemble) {
    double[] spread =
        Arrays.stream(ensemble.values()[0], 0, dynamics.firstWeight(0))
            .mapToDouble(values -> Math.sqrt(Vectors.variance(values, ensemble.count())))
            .toArray();
    return new EquationModel(dynamics, ensemble.mean()[0], spread, ensemble, Optional.empty());
  }

  @Override
  public Propagator propagator(double[][] byPoint, Forcing forcing) {
    return dynamics.propagator(byPoint, forcing);
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return propagator(TypedDynamics.atEachPoint(theta, forcing.points()), forcing);
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    int first = random.nextInt(draws.count());
    double[][] dealt = new double[size()][forcing.points()];
    for (int j = 0; j < dealt.length; j++) {
      double[] drawn = draws.values()[0][j];
      Arrays.setAll(dealt[j], p -> drawn[(first + p) % draws.count()]);
    }
    return propagator(dealt, forcing);
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    return Optional.of(dynamics.step(theta, points));
  }

  @Override
  public Optional<Equations> equations(Problem problem) {
    List<String> names = dynamics.equations().unknowns();
    List<Term> terms =
        IntStream.range(0, deviations.length)
            .mapToObj(u -> new Term("", names.get(u), theta[u], deviations[u]))
            .toList();
    return Optional.of(printed.orElse(new Equations(dynamics.equations().lines(), terms)));
  }

  @Override
  public String format() {
    boolean newer =
        printed.isPresent() || dynamics.equations().held() || dynamics.implicit().isPresent();
    return (newer ? SECOND_FORMAT : FORMAT).name();
  }

  @Override
  public void write(ArrayWriter out) {
    EquationFile.write(this, out);
  }
}
