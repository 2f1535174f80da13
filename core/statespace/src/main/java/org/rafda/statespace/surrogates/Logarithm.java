package org.rafda.statespace.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;

/**
 * Shows a model the logarithms of some columns, in which noise that grows with the reading is
 * additive. A value y in the data's units becomes g ln(y / g), for the column's geometric mean g.
 * So errors keep their size at a typical value, and likelihoods compare with no Jacobian (Box and
 * Cox 1964).
 *
 * @param zeros where the data's own zero lies in each column
 * @param typical for each column g, or 0 if it is left as it is
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Logarithm(double[] zeros, double[] typical) implements ColumnTransform {
  /** How a model of such columns is read from a model file. */
  public static final Format FORMAT =
      Transformed.format(
          "logarithm",
          (in, columns) ->
              new Logarithm(in.vector("zeros", columns), in.vector("typical", columns)));

  /** The share of g that stands in for a later value that has no logarithm. */
  private static final double FLOOR = 1e-3;

  /**
   * The gain in deviance for each value that earns a column its logarithm. Noise that varies by a
   * third of itself with the reading gives so much, and less is not worth a second search.
   */
  private static final double WORTHWHILE = 0.1;

  /** Returns the transform that leaves so many columns as they are. */
  public static Logarithm none(int columns) {
    return new Logarithm(new double[columns], new double[columns]);
  }

  /** Takes it of the positive columns whose noise, by their roughness, is clearly likelier so. */
  public static Logarithm likeliest(Training training) {
    Problem problem = training.problem();
    List<Series> rows = training.trajectories();
    int columns = problem.variables();
    Logarithm all =
        new Logarithm(Arrays.copyOf(Columns.zeros(problem), columns), new double[columns]);
    for (int v = 0; v < columns && problem.noise().isEmpty(); v++) {
      double zero = all.zeros[v];
      double[] values =
          Arrays.stream(Columns.present(rows, List.of(v))).map(y -> y - zero).toArray();
      all.typical[v] = StatUtils.min(values) > 0 ? StatUtils.geometricMean(values) : 0;
    }
    double[] plain = NoiseLevel.estimate(rows);
    double[] logged = NoiseLevel.estimate(rows.stream().map(all::apply).toList());
    Arrays.setAll(
        all.typical, v -> StrictMath.log(plain[v] / logged[v]) > WORTHWHILE ? all.typical[v] : 0);
    return all;
  }

  /** Returns the transform under which a model was learned, which may be none. */
  public static Logarithm of(Surrogate model) {
    return model instanceof Transformed shown && shown.transform() instanceof Logarithm own
        ? own
        : none(model.variables());
  }

  /** Returns the columns whose logarithms it takes. */
  public IntStream logged() {
    return IntStream.range(0, columns()).filter(v -> typical[v] > 0);
  }

  /** Tells whether there are none. */
  public boolean isNone() {
    return logged().findAny().isEmpty();
  }

  /** Returns a model of the transformed columns as it is seen in the data's own. */
  public Surrogate around(Surrogate model) {
    return isNone() ? model : new Transformed(this, model);
  }

  /** Returns the model within one that {@link #around(Surrogate)} gave. */
  public Surrogate within(Surrogate model) {
    return isNone() ? model : ((Transformed) model).model();
  }

  /** Returns a value of a column as the model sees it. */
  public double shown(int v, double value) {
    return typical[v] == 0
        ? value
        : typical[v] * StrictMath.log(value <= zeros[v] ? FLOOR : (value - zeros[v]) / typical[v]);
  }

  /** Returns the value that one seen by the model stands for. */
  public double restored(int v, double shown) {
    return typical[v] == 0 ? shown : zeros[v] + typical[v] * StrictMath.exp(shown / typical[v]);
  }

  /** Returns a value with an error, which has the given size at a typical one. */
  public double disturbed(int v, double value, double error) {
    return restored(v, shown(v, value) + error);
  }

  /** Returns estimates of the transformed columns, and of any after them, in the data's own. */
  public StateEstimates restore(StateEstimates own) {
    double[][] means = new double[own.means().variables()][];
    double[][] deviations = new double[means.length][];
    Arrays.setAll(means, own.means()::column);
    Arrays.setAll(deviations, own.deviations()::column);
    for (int v : logged().toArray()) {
      Arrays.setAll(
          deviations[v], n -> deviations[v][n] * StrictMath.exp(means[v][n] / typical[v]));
    }
    restore(means, means);
    return new StateEstimates(
        own.means().withValues(means), own.deviations().withValues(deviations));
  }

  @Override
  public int columns() {
    return typical.length;
  }

  @Override
  public Series apply(Series rows) {
    return Rows.rewrite(rows, (v, values) -> Arrays.stream(values).map(y -> shown(v, y)).toArray());
  }

  /** A transformed column is named for its logarithm, and has the units of that. */
  @Override
  public Problem apply(Problem problem) {
    List<String> names = new ArrayList<>(problem.columns());
    double[] offsets = IntStream.range(0, columns()).mapToDouble(problem::offset).toArray();
    double[] scales = IntStream.range(0, columns()).mapToDouble(problem::scale).toArray();
    for (int v : logged().toArray()) {
      names.set(v, "log_" + names.get(v));
      offsets[v] = StrictMath.log(scales[v] * typical[v]);
      scales[v] = 1 / typical[v];
    }
    return problem.withColumns(names).standardised(offsets, scales);
  }

  @Override
  public void apply(double[][] rows, double[][] transformed) {
    logged().forEach(v -> Arrays.setAll(transformed[v], p -> shown(v, rows[v][p])));
  }

  @Override
  public void restore(double[][] transformed, double[][] rows) {
    logged().forEach(v -> Arrays.setAll(rows[v], p -> restored(v, transformed[v][p])));
  }

  @Override
  public double[] restore(double[] transformed) {
    return IntStream.range(0, columns()).mapToDouble(v -> restored(v, transformed[v])).toArray();
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("zeros", zeros);
    out.vector("typical", typical);
  }
}
