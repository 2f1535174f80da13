package org.rafda.forecasting.internal.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.Forced;
import org.rafda.statespace.surrogates.Gaps;

/**
 * An echo state network (Jaeger 2001) in closed loop. Its reservoir takes in the last row and the
 * next inputs, standardised, and the next row is linear in the reservoir, those values and 1.
 *
 * <p>A state is the newest row, and then the reservoir before it has taken that row in.
 *
 * @param centre for each variable, and then each input
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EchoStateModel(
    Reservoir reservoir, double[] centre, double[] scale, double[][] readOut) implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("echo-state", EchoStateModel::read);

  /** The rows in which the reservoir forgets that it began at rest. */
  private static final int WASHOUT = 160;

  private static final int CHUNK = 512;

  /**
   * Fits the read-out by ridge regression. Missing values are estimated to drive the reservoir, and
   * their rows are never targets.
   *
   * @throws InvalidInputException if no row can be a target, or the penalty is lost in rounding
   */
  public static EchoStateModel fit(Reservoir reservoir, List<Series> trajectories, double beta) {
    Columns columns = Columns.of(trajectories.stream().map(Series::withoutInputs).toList());
    int size = reservoir.units() + reservoir.inputs().length + 1;
    double[][] readOut = new double[trajectories.get(0).variables()][size];
    EchoStateModel model =
        new EchoStateModel(reservoir, columns.means(), columns.scales(), readOut);
    double[][] gram = new double[size][size];
    trajectories.forEach(series -> model.addExamples(series, gram));
    if (gram[size - 1][size - 1] == 0) {
      throw new InvalidInputException("an echo state network needs a whole row after the first");
    }
    IntStream.range(0, size).forEach(i -> gram[i][i] += beta);
    if (!Cholesky.factor(gram, size)) {
      throw new InvalidInputException("beta = " + beta + " is too small to compute with");
    }
    Arrays.stream(readOut).forEach(weights -> Cholesky.solve(gram, size, weights));
    return model;
  }

  /** Adds a trajectory to the normal equations, whose right-hand sides the read-out holds. */
  private void addExamples(Series series, double[][] gram) {
    Series filled = Rows.rewrite(series, (v, values) -> Gaps.fill(values));
    if (!filled.isComplete(0)) {
      return;
    }
    int first = Math.max(1, Math.min(WASHOUT, series.rows() / 10));
    double[] now = washedOut(filled, first);
    double[] scratch = new double[reservoir.units()];
    for (int from = first; from < series.rows(); from += CHUNK) {
      int count = Math.min(CHUNK, series.rows() - from);
      double[][] regressors = new double[gram.length][count];
      double[][] targets = new double[variables()][count];
      for (int n = 0; n < count; n++) {
        takeIn(leadingTo(filled, from + n), now, scratch);
        if (series.isComplete(from + n)) {
          for (int i = 0; i < regressors.length; i++) {
            regressors[i][n] = now[i];
          }
          for (int v = 0; v < targets.length; v++) {
            targets[v][n] = (series.value(from + n, v) - centre[v]) / scale[v];
          }
        }
      }
      Dense.addGram(regressors, gram);
      Dense.addDots(targets, regressors, readOut);
    }
  }

  /** Returns the regressors after the steps that lead up to a row, from rest. */
  private double[] washedOut(Series series, int row) {
    double[] regressors = new double[readOut[0].length];
    double[] scratch = new double[reservoir.units()];
    for (int n = row - WASHOUT; n < row; n++) {
      takeIn(leadingTo(series, n), regressors, scratch);
    }
    return regressors;
  }

  /** Returns the row before one, and that one's inputs. The first stands in for any before it. */
  private IntToDoubleFunction leadingTo(Series series, int row) {
    return i ->
        i < variables()
            ? series.value(Math.max(0, row - 1), i)
            : series.input(row, i - variables());
  }

  /** Moves on the regressors: the units, the values that they last took in, and 1. */
  private void takeIn(IntToDoubleFunction values, double[] regressors, double[] scratch) {
    for (int i = 0; i < centre.length; i++) {
      regressors[reservoir.units() + i] = (values.applyAsDouble(i) - centre[i]) / scale[i];
    }
    regressors[regressors.length - 1] = 1;
    reservoir.advance(regressors, scratch);
  }

  @Override
  public int variables() {
    return readOut.length;
  }

  @Override
  public int dimension() {
    return variables() + reservoir.units();
  }

  @Override
  public int history() {
    return WASHOUT + 1;
  }

  @Override
  public boolean isDriven() {
    return centre.length > variables();
  }

  /** With no inputs to go by, a driven reservoir starts at rest. */
  @Override
  public double[] start(double[] rows) {
    return isDriven()
        ? Arrays.copyOf(rows, dimension())
        : startAfter(Series.of(new double[][] {rows}));
  }

  @Override
  public double[] startAfter(Series rows) {
    double[] state = Arrays.copyOf(rows.row(rows.rows() - 1), dimension());
    System.arraycopy(washedOut(rows, rows.rows()), 0, state, variables(), reservoir.units());
    return state;
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    double[] scratch = new double[reservoir.units()];
    double[][] byPoint = new double[forcing.points()][readOut[0].length];
    double[][] regressors = new double[readOut[0].length][forcing.points()];
    return states -> {
      System.arraycopy(states, variables(), regressors, 0, reservoir.units());
      Dense.transpose(regressors, byPoint);
      for (int p = 0; p < byPoint.length; p++) {
        int point = p;
        takeIn(
            i -> i < variables() ? states[i][point] : forcing.input(point, i - variables(), 0),
            byPoint[p],
            scratch);
      }
      Dense.transpose(byPoint, regressors);
      double[][] next = Dense.product(readOut, regressors);
      for (int v = 0; v < variables(); v++) {
        Arrays.fill(states[v], centre[v]);
        Vectors.addScaled(scale[v], next[v], states[v]);
      }
    };
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    reservoir.write(out);
    out.vector("centre", centre);
    out.vector("scale", scale);
    out.matrix("W", readOut);
  }

  private static EchoStateModel read(ArrayReader in) {
    double[] centre = in.vector("centre");
    Reservoir reservoir = Reservoir.read(in, centre.length);
    double[][] readOut = in.matrix("W");
    if (readOut.length == 0
        || readOut.length > centre.length
        || readOut[0].length != reservoir.units() + centre.length + 1) {
      throw in.corrupt("W does not fit the reservoir");
    }
    return new EchoStateModel(reservoir, centre, in.vector("scale", centre.length), readOut);
  }
}
