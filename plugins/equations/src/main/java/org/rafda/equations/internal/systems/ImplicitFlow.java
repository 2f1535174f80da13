package org.rafda.equations.internal.systems;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.equations.internal.ode.Ode;
import org.rafda.equations.internal.ode.Radau;
import org.rafda.numerics.VectorField;
import org.rafda.statespace.expression.RandomSignals;

/** Follows a stiff system by the implicit integrator, one state at a time. One thread uses it. */
final class ImplicitFlow implements Ode {
  private static final double TOLERANCE = 1e-6;
  private static final double PROBE = 1e-8;
  private static final int MOST_STEPS = 10_000_000;

  private final VectorField field;
  private final Radau integrator;

  /** All entries but a seed, which comes last and is too large to be scaled with the others. */
  private final int size;

  private final double[] in;
  private final double[] out;

  ImplicitFlow(VectorField field, List<String> names) {
    this.field = field;
    size = names.size() - (names.contains(RandomSignals.SEED) ? 1 : 0);
    in = new double[names.size()];
    out = new double[names.size()];
    integrator = new Radau(this, size, 0, TOLERANCE);
  }

  /** Advances a batch, and returns the first time at which a solution failed and became NaN. */
  OptionalDouble advance(double[][] states, double interval) {
    DoubleStream.Builder failures = DoubleStream.builder();
    for (int point = 0; point < states[0].length; point++) {
      int p = point;
      Arrays.setAll(in, v -> states[v][p]);
      double[] x = Arrays.copyOf(in, size);
      integrator.restart(MOST_STEPS);
      if (!Arrays.stream(x).allMatch(Double::isFinite)
          || !integrator.advance(0, interval, x, new double[0][])) {
        failures.add(integrator.time());
        Arrays.fill(x, Double.NaN);
      }
      IntStream.range(0, size).forEach(v -> states[v][p] = x[v]);
    }
    return failures.build().min();
  }

  @Override
  public void rates(double t, double[] x, double[] rates) {
    System.arraycopy(x, 0, in, 0, size);
    field.evaluate(in, out);
    System.arraycopy(out, 0, rates, 0, size);
  }

  /** Differences will do, since the Jacobian only guides Newton's iteration. */
  @Override
  public void slopes(double t, double[] x, double[][] slopes) {
    double[] rates = new double[size];
    rates(t, x, rates);
    for (int w = 0; w < size; w++) {
      double step = PROBE * (x[w] == 0 ? PROBE : x[w]);
      in[w] += step;
      field.evaluate(in, out);
      in[w] = x[w];
      for (int v = 0; v < size; v++) {
        double slope = (out[v] - rates[v]) / step;
        slopes[v][w] = Double.isFinite(slope) ? slope : 0;
      }
    }
  }
}
