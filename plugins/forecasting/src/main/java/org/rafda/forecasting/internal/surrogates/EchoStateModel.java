package org.rafda.forecasting.internal.surrogates;

import java.util.Arrays;
import java.util.List;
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
 */
public final class EchoStateModel implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("echo-state", EchoStateModel::read);

  /** The rows in which the reservoir forgets that it began at rest. */
  private static final int WASHOUT = 160;

  private static final int CHUNK = 512;

  private final Reservoir reservoir;

  /** For each variable, and then each input. */
  private final double[] centre;

  private final double[] scale;
  private final double[][] readOut;

  private EchoStateModel(Reservoir reservoir, double[] centre, double[] scale, double[][] readOut) {
    this.reservoir = reservoir;
    this.centre = centre;
    this.scale = scale;
    this.readOut = readOut;
  }

  /**
   * Fits the read-out by ridge regression. Missing values are estimated to drive the reservoir, and
   * their rows are never targets.
   *
   * @throws InvalidInputException if no row can be a target, or the penalty is lost in rounding
   */
  public static EchoStateModel fit(Reservoir reservoir, List<Series> trajectories, double beta) {
    Columns columns = Columns.of(trajectories.stream().map(Series::withoutInputs).toList());
    int size = reservoir.units() + reservoir.width() + 1;
    EchoStateModel model =
        new EchoStateModel(
            reservoir,
            columns.means(),
            columns.scales(),
            new double[trajectories.get(0).variables()][size]);
    double[][] gram = new double[size][size];
    trajectories.forEach(series -> model.addExamples(series, gram));
    if (gram[size - 1][size - 1] == 0) {
      throw new InvalidInputException("an echo state network needs a whole row after the first");
    }
    IntStream.range(0, size).forEach(i -> gram[i][i] += beta);
    if (!Cholesky.factor(gram, size)) {
      throw new InvalidInputException("beta = " + beta + " is too small to compute with");
    }
    Arrays.stream(model.readOut).forEach(weights -> Cholesky.solve(gram, size, weights));
    return model;
  }

  /** Adds a trajectory to the normal equations, whose right-hand sides the read-out holds. */
  private void addExamples(Series series, double[][] gram) {
    Series filled = Rows.rewrite(series, (v, values) -> Gaps.fill(values));
    if (!filled.isComplete(0)) {
      return;
    }
    DrivenReservoir drive = new DrivenReservoir();
    int first = Math.max(1, Math.min(WASHOUT, series.rows() / 10));
    drive.along(filled, first - WASHOUT, first);
    for (int from = first; from < series.rows(); from += CHUNK) {
      int count = Math.min(CHUNK, series.rows() - from);
      double[][] regressors = new double[gram.length][count];
      double[][] targets = new double[variables()][count];
      for (int n = 0; n < count; n++) {
        drive.along(filled, from + n, from + n + 1);
        if (series.isComplete(from + n)) {
          for (int i = 0; i < regressors.length; i++) {
            regressors[i][n] = drive.regressors[i];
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

  /** The changing state of a reservoir that takes in one row after another. */
  private final class DrivenReservoir {
    /** The units, the values last taken in, and 1. */
    final double[] regressors = new double[readOut[0].length];

    final double[] row = new double[variables()];
    private final double[] input = new double[reservoir.width()];
    private final double[] scratch = new double[reservoir.units()];
    private final Forcing own = Forcing.of(1);

    /** Takes the steps that lead to some rows. The first row stands in for any before it. */
    void along(Series series, int from, int to) {
      for (int n = from; n < to; n++) {
        series.copyRow(Math.max(0, n - 1), row);
        own.set(0, series, n);
        takeIn(own, 0, regressors);
      }
    }

    void takeIn(Forcing forcing, int point, double[] into) {
      for (int i = 0; i < input.length; i++) {
        double value = i < row.length ? row[i] : forcing.input(point, i - row.length, 0);
        input[i] = (value - centre[i]) / scale[i];
      }
      reservoir.advance(into, input, scratch);
      System.arraycopy(input, 0, into, scratch.length, input.length);
      into[into.length - 1] = 1;
    }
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
    DrivenReservoir drive = new DrivenReservoir();
    drive.along(rows, rows.rows() - WASHOUT, rows.rows());
    double[] state = Arrays.copyOf(rows.row(rows.rows() - 1), dimension());
    System.arraycopy(drive.regressors, 0, state, variables(), reservoir.units());
    return state;
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    DrivenReservoir drive = new DrivenReservoir();
    int units = reservoir.units();
    double[][] byPoint = new double[forcing.points()][readOut[0].length];
    double[][] regressors = new double[readOut[0].length][forcing.points()];
    return states -> {
      System.arraycopy(states, variables(), regressors, 0, units);
      Dense.transpose(regressors, byPoint);
      for (int p = 0; p < byPoint.length; p++) {
        for (int v = 0; v < variables(); v++) {
          drive.row[v] = states[v][p];
        }
        drive.takeIn(forcing, p, byPoint[p]);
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
