package org.rafda.paper.internal.systems;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.Geometry;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.Tendency;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.systems.SpinUp;

/**
 * Lorenz-96 with J fast variables Y coupled to each of K slow variables X.
 *
 * <pre>
 * dX(k)/dt = X(k−1) (X(k+1) − X(k−2)) − X(k) + F − (hc/b) Σ Y(j)   over the j of sector k
 * dY(j)/dt = cb Y(j+1) (Y(j−1) − Y(j+2)) − c Y(j) + (hc/b) X(k)
 * </pre>
 *
 * <p>Only X is resolved. It tells no Lyapunov exponent: the largest belongs to Y, and says little
 * of how long X can be forecast.
 */
public record TwoScaleLorenz96(
    @Setting(help = "The number K of slow variables", defaultValue = "8", min = 4, max = 10_000)
        int size,
    @Setting(
            help = "The number J of fast variables for each slow one",
            defaultValue = "32",
            min = 1,
            max = 1000)
        int fastSize,
    @Setting(help = "The forcing F", defaultValue = "20") double forcing,
    @Setting(help = "The coupling h", defaultValue = "1") double coupling,
    @Setting(
            help = "How many times faster the fast variables are, c",
            defaultValue = "10",
            above = 0)
        double timeRatio,
    @Setting(
            help = "How many times smaller the fast variables are, b",
            defaultValue = "10",
            above = 0)
        double amplitudeRatio,
    @Setting(
            help = "The longest Runge-Kutta step, in model time",
            defaultValue = "0.002",
            min = 1e-7)
        double step)
    implements DynamicalSystem {
  @Override
  public List<String> variables() {
    return SpinUp.numbered("x", size);
  }

  @Override
  public int dimension() {
    return size * (1 + fastSize);
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return Vectors.of(dimension(), i -> random.nextGaussian() / (i < size ? 1 : amplitudeRatio));
  }

  @Override
  public double spinUp() {
    return 10;
  }

  @Override
  public Propagator propagator(double interval, int points) {
    int slowEnd = size * points;
    int end = dimension() * points;
    Advection slow = new Advection(0, slowEnd, points);
    Advection fast = new Advection(slowEnd, end, -points);
    VectorField field =
        (states, rates) -> {
          slow.evaluate(states, 1, 1, forcing, rates);
          fast.evaluate(states, timeRatio * amplitudeRatio, timeRatio, 0, rates);
          couple(states, points, rates);
        };
    return Integrator.RK4.propagator(field, end, TimeSteps.covering(interval, step));
  }

  private void couple(double[] states, int points, double[] rates) {
    double strength = coupling * timeRatio / amplitudeRatio;
    for (int k = 0; k < size; k++) {
      int sector = (size + k * fastSize) * points;
      for (int p = 0; p < points; p++) {
        double drive = strength * states[k * points + p];
        double sum = 0;
        for (int j = 0; j < fastSize; j++) {
          int y = sector + j * points + p;
          sum += states[y];
          rates[y] += drive;
        }
        rates[k * points + p] -= strength * sum;
      }
    }
  }

  /** Puts each fast variable at the place of its slow one. */
  @Override
  public Optional<Geometry> geometry() {
    Geometry ring = Geometry.ring(size);
    return Optional.of((a, b) -> ring.distance(sector(a), sector(b)));
  }

  private int sector(int entry) {
    return entry < size ? entry : (entry - size) / fastSize;
  }

  @Override
  public Optional<Tendency> resolvedTendency() {
    return Optional.of(new SlowTendency(forcing));
  }
}
