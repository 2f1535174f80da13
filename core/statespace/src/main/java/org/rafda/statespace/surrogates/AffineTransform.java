package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;

/**
 * Shows a model each column as (value − drift · the value before − centre) / scale: standardised,
 * or differenced so that the model holds wherever the column drifts to.
 *
 * @param centre for each variable, and then each input that is scaled
 * @param drift 1 for a column that is differenced, and 0 for one that is not
 * @param bounds the limits of each variable's forecasts; only models of release 1.0.0 have any
 * @param lag 1 if any column is differenced, and otherwise 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AffineTransform(
    double[] centre, double[] scale, double[] drift, double[][] bounds, int lag)
    implements ColumnTransform {
  /** How a model of standardised columns is read from a model file. */
  public static final Format STANDARDISED =
      Transformed.format(
          "standardised",
          (in, columns) -> {
            double[] centre = in.vector("centre");
            in.require(centre.length >= columns, "centre does not have a value for each variable");
            double[] scale = in.vector("scale", centre.length);
            double[][] bounds = in.matrix("bounds", columns, 2);
            return new AffineTransform(centre, scale, new double[columns], bounds, 0);
          });

  /** How a model of differenced columns is read. */
  public static final Format DIFFERENCED =
      Transformed.format(
          "differenced", (in, columns) -> differences(in.vector("differenced", columns)));

  private static AffineTransform differences(double[] drift) {
    double[] ones = Arrays.stream(drift).map(share -> 1).toArray();
    int lag = Arrays.stream(drift).anyMatch(share -> share != 0) ? 1 : 0;
    return new AffineTransform(
        new double[drift.length], ones, drift, Average.unlimited(drift.length), lag);
  }

  /** Returns a learner that shows another columns and inputs of mean 0 and variance 1. */
  public static Learner standardising(Learner learner) {
    return training -> {
      Columns own =
          Columns.of(training.trajectories().stream().map(Series::withoutInputs).toList());
      // Sites that share their weights must share their scale.
      Columns columns = training.problem().grid().map(own::pooled).orElse(own);
      int size = training.problem().variables();
      return new AffineTransform(
              columns.means(), columns.scales(), new double[size], Average.unlimited(size), 0)
          .learn(learner, training);
    };
  }

  /** Returns a learner that shows another the steps of some columns in place of their values. */
  public static Learner differencing(Learner learner, Set<Integer> columns) {
    return training -> {
      double[] drift = new double[training.problem().variables()];
      columns.forEach(v -> drift[v] = 1);
      return differences(drift).learn(learner, training);
    };
  }

  private Surrogate learn(Learner learner, Training training) {
    return new Transformed(this, learner.learn(apply(training)));
  }

  @Override
  public int columns() {
    return drift.length;
  }

  private double shown(int v, double value, double before) {
    return (value - (v < drift.length && drift[v] != 0 ? before : 0) - centre[v]) / scale[v];
  }

  private double restored(int v, double shown, double before) {
    return centre[v] + scale[v] * shown + (drift[v] != 0 ? before : 0);
  }

  @Override
  public Series apply(Series rows) {
    Rows.Change change =
        (v, values) ->
            IntStream.range(lag, values.length)
                .mapToDouble(n -> shown(v, values[n], values[n - lag]))
                .toArray();
    return centre.length == columns()
        ? Rows.rewrite(rows, change)
        : Rows.rewrite(rows.withoutInputs(), change).withInputs(rows.inputs());
  }

  @Override
  public Problem apply(Problem problem) {
    return problem.standardised(centre, scale);
  }

  @Override
  public double[] apply(double[] window) {
    return Vectors.of(
        window.length - lag * columns(),
        i -> shown(i % columns(), window[i + lag * columns()], window[i]));
  }

  @Override
  public Forcing apply(Forcing forcing) {
    return centre.length == columns()
        ? forcing
        : forcing.standardised(
            Arrays.copyOfRange(centre, columns(), centre.length),
            Arrays.copyOfRange(scale, columns(), scale.length));
  }

  @Override
  public void apply(double[][] rows, double[][] transformed) {
    for (int v = 0; v < columns(); v++) {
      for (int p = 0; drift[v] == 0 && p < rows[v].length; p++) {
        transformed[v][p] = shown(v, rows[v][p], 0);
      }
    }
  }

  @Override
  public void restore(double[][] transformed, double[][] rows) {
    for (int v = 0; v < columns(); v++) {
      for (int p = 0; p < rows[v].length; p++) {
        double value = restored(v, transformed[v][p], rows[v][p]);
        rows[v][p] = Math.max(bounds[v][0], Math.min(bounds[v][1], value));
      }
    }
  }

  @Override
  public double[] restore(double[] transformed) {
    return Vectors.of(columns(), v -> restored(v, transformed[v], 0));
  }

  @Override
  public Optional<Dynamics> around(Dynamics step) {
    return step.width() == columns() ? Optional.of(new Step(step)) : Optional.empty();
  }

  /** A model's step in the columns' own terms, on a window that is longer by the lag. */
  private final class Step implements Dynamics {
    private final Dynamics inner;
    private final IdentityHashMap<Forcing, Forcing> views = new IdentityHashMap<>();
    private final int shift = lag * columns();
    private final double[][] seen;
    private final double[][] next;
    private final double[][] slopes;

    Step(Dynamics inner) {
      this.inner = inner;
      seen = new double[inner.dimension()][points()];
      next = new double[width()][points()];
      slopes = new double[width()][inner.dimension()];
    }

    @Override
    public int dimension() {
      return inner.dimension() + shift;
    }

    @Override
    public int width() {
      return columns();
    }

    @Override
    public int points() {
      return inner.points();
    }

    @Override
    public double[][] linearise(double[][] states, Forcing forcing) {
      for (int i = 0; i < seen.length; i++) {
        for (int p = 0; p < seen[i].length; p++) {
          seen[i][p] = shown(i % width(), states[i + shift][p], states[i][p]);
        }
      }
      double[][] row =
          inner.linearise(seen, views.computeIfAbsent(forcing, AffineTransform.this::apply));
      for (int v = 0; v < width(); v++) {
        for (int p = 0; p < next[v].length; p++) {
          next[v][p] = restored(v, row[v][p], states[states.length - width() + v][p]);
        }
      }
      return next;
    }

    @Override
    public void stateJacobian(int point, double[][] jacobian) {
      inner.stateJacobian(point, slopes);
      Dense.clear(jacobian);
      for (int v = 0; v < width(); v++) {
        for (int i = 0; i < seen.length; i++) {
          double slope = scale[v] * slopes[v][i] / scale[i % width()];
          jacobian[v][i + shift] += slope;
          jacobian[v][i] -= drift[i % width()] * slope;
        }
        jacobian[v][dimension() - width() + v] += drift[v];
      }
    }
  }

  @Override
  public String format() {
    return (lag > 0 ? DIFFERENCED : STANDARDISED).name();
  }

  @Override
  public void write(ArrayWriter out) {
    if (lag > 0) {
      out.vector("differenced", drift);
    } else {
      out.vector("centre", centre);
      out.vector("scale", scale);
      out.matrix("bounds", bounds);
    }
  }
}
