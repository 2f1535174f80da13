package org.rafda.paper.internal.systems;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.rafda.api.Geometry;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.TimeSteps;
import org.rafda.statespace.systems.ChaoticSystem;
import org.rafda.statespace.systems.SpinUp;

/** The equation ∂u/∂t + u ∂u/∂x + ∂²u/∂x² + ∂⁴u/∂x⁴ = 0 on a periodic grid, with zero mean. */
public final class KuramotoSivashinsky extends ChaoticSystem {
  /** The domain, its grid, and the step that integrates the equation. */
  public record Settings(
      @Setting(help = "The length L of the periodic domain", defaultValue = "22", above = 0)
          double length,
      @Setting(
              help = "The number of grid points; fastest if it has only small prime factors",
              defaultValue = "64",
              min = 4,
              max = 100_000)
          int size,
      @Setting(help = "The longest ETDRK4 step, in model time", defaultValue = "0.125", min = 1e-7)
          double step) {}

  /**
   * The exponent that Gottwald and Reich use for L = 22. Long runs give 0.048, but theirs keeps
   * forecast times comparable.
   */
  private static final double EXPONENT_AT_22 = 0.043;

  private static final int RESOLVES_22 = 32;

  /** Waves are damped above wavenumber 1; a grid that stops short of this one blows up. */
  private static final double LEAST_WAVENUMBER = 2;

  private final Settings settings;

  @Inject
  KuramotoSivashinsky(Settings settings) {
    super(/* interval= */ 0.25, /* timeScale= */ 5);
    this.settings = settings;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    long needed = (long) Math.ceil(LEAST_WAVENUMBER * settings.length() / Math.PI);
    if (settings.size() < needed) {
      objections.add(
          "size",
          "%s grid points cannot hold the damped waves of a domain of length %s; use at least %s, and twice that for an accurate solution"
              .formatted(settings.size(), settings.length(), needed));
    }
  }

  @Override
  public List<String> variables() {
    return SpinUp.numbered("u", settings.size());
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    double[] noise = new double[settings.size()];
    Arrays.setAll(noise, j -> random.nextGaussian(0, 0.5));
    double mean = Arrays.stream(noise).sum() / noise.length;
    return Arrays.stream(noise).map(u -> u - mean).toArray();
  }

  @Override
  public double spinUp() {
    return 250;
  }

  @Override
  public Propagator propagator(double interval, int points) {
    return new SpectralFlow(
        settings.length(), settings.size(), TimeSteps.covering(interval, settings.step()));
  }

  @Override
  public OptionalDouble lyapunovExponent() {
    boolean published = settings.length() == 22 && settings.size() >= RESOLVES_22;
    return published ? OptionalDouble.of(EXPONENT_AT_22) : super.lyapunovExponent();
  }

  @Override
  public Optional<Geometry> geometry() {
    return Optional.of(Geometry.ring(settings.size()));
  }
}
