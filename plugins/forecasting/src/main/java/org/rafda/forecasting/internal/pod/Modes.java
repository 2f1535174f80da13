package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.ColumnTransform;
import org.rafda.statespace.surrogates.Transformed;

/**
 * A few patterns φ that stand for many columns: u = centre + scale · Σ aₖ φₖ + residual. They are
 * orthogonal, and each has a mean square of 1, so a coefficient is as large on any number of
 * columns. Its arrays are never changed.
 *
 * @param patterns by mode and column
 * @param energies the mean square of each coefficient
 * @param residual the variance of what the modes leave of each column's measured values
 * @param unresolved the part of that which is no noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Modes(
    double[] centre,
    double[] scale,
    double[][] patterns,
    double[] energies,
    double[] residual,
    double[] unresolved)
    implements ColumnTransform {
  /** How a model of their coefficients is read from a model file. */
  public static final Format FORMAT = Transformed.format("reduced", Modes::read);

  /** A row with gaps gives a coefficient if it leaves no more than this share of its variance. */
  private static final double UNCERTAIN = 0.1;

  /**
   * Returns these modes with the residual that they leave of some rows. The share of it that lasts
   * from one row to the next is no noise, but signal that they miss.
   *
   * @param fitted the number of values for each column that were fitted to those rows
   */
  public Modes measuredOn(List<Series> trajectories, int fitted) {
    List<double[][]> coefficients = trajectories.stream().map(this::coefficients).toList();
    double[] variances = new double[columns()];
    double[] missed = new double[columns()];
    double share = 0;
    for (int v = 0; v < columns(); v++) {
      long count = 0;
      double lasting = 0;
      for (int k = 0; k < trajectories.size(); k++) {
        double[] left = trajectories.get(k).column(v);
        Vectors.addScaled(-1, expand(coefficients.get(k), v), left);
        for (int n = 0; n < left.length; n++) {
          count += Double.isNaN(left[n]) ? 0 : 1;
          left[n] = Double.isNaN(left[n]) ? 0 : left[n];
          lasting += n == 0 ? 0 : left[n] * left[n - 1];
        }
        variances[v] += Vectors.dot(left, left);
      }
      share += variances[v] > 0 ? lasting / variances[v] / columns() : 0;
      // Residuals understate the noise, and new rows add the error of the fit.
      variances[v] /= Math.max(1, count - fitted);
      missed[v] = variances[v] * fitted / Math.max(1, count);
    }
    double[] whole = missed.clone();
    Vectors.addScaled(1, variances, whole);
    Vectors.addScaled(Math.max(0, share), variances, missed);
    return new Modes(centre, scale, patterns, energies, whole, missed);
  }

  /**
   * Returns these modes with a residual as large, over all the columns, as others leave of rows
   * that they were not fitted to. What that adds is signal.
   */
  public Modes noBetterThan(Modes tested) {
    double factor = noise() > 0 ? Math.max(1, tested.noise() / noise()) : 1;
    double[] wider = Arrays.stream(residual).map(variance -> factor * variance).toArray();
    double[] missed = Vectors.of(columns(), v -> Math.max(unresolved[v], wider[v] - residual[v]));
    return new Modes(centre, scale, patterns, energies, wider, missed);
  }

  /** Returns the variance that the residual gives a coefficient. */
  private double noise() {
    double left =
        IntStream.range(0, columns()).mapToDouble(v -> residual[v] / (scale[v] * scale[v])).sum();
    return left / columns() / columns();
  }

  /** Returns the number of modes. */
  public int rank() {
    return patterns.length;
  }

  @Override
  public int columns() {
    return centre.length;
  }

  @Override
  public boolean isPointwise() {
    return false;
  }

  /** Returns the change in a column for a unit of one coefficient. */
  public double pattern(int mode, int column) {
    return scale[column] * patterns[mode][column];
  }

  /** Returns the change in a coefficient for a unit of one column. */
  private double weight(int mode, int column) {
    return patterns[mode][column] / (scale[column] * columns());
  }

  /**
   * Returns the modes that {@link #restore} the variances of independent coefficients to those of
   * the columns, each of which has one of its own besides.
   */
  public Modes ofVariances(double[] own) {
    UnaryOperator<double[]> squared = x -> MathArrays.ebeMultiply(x, x);
    double[][] squares = Arrays.stream(patterns).map(squared).toArray(double[][]::new);
    return new Modes(own, squared.apply(scale), squares, energies, residual, unresolved);
  }

  /** Returns the mean, over the columns, of the share that some part has of their variance. */
  public double share(double[] part) {
    double[] whole = ofVariances(residual).restore(energies);
    return IntStream.range(0, columns())
        .mapToDouble(v -> whole[v] > 0 ? part[v] / whole[v] : 0)
        .average()
        .orElseThrow();
  }

  public double residualShare() {
    return share(residual);
  }

  public double unresolvedShare() {
    return share(unresolved);
  }

  /** Any known noise reaches the coefficients, less its correlations. White noise has none. */
  @Override
  public Problem apply(Problem whole) {
    Problem reduced = whole.withColumns(names(whole.inputs()));
    return whole.noise().map(noise -> reduced.withNoise(project(noise))).orElse(reduced);
  }

  private Covariance project(Covariance noise) {
    double[] variances = new double[rank()];
    for (int k = 0; k < rank(); k++) {
      for (int v = 0; v < columns(); v++) {
        for (int w = noise.isDiagonal() ? v : 0; w <= v; w++) {
          variances[k] += (v == w ? 1 : 2) * weight(k, v) * noise.entry(v, w) * weight(k, w);
        }
      }
    }
    return Covariance.diagonal(variances);
  }

  /** Returns mode1, mode2, ..., unless an input has one of those names. */
  private List<String> names(List<String> inputs) {
    return IntStream.rangeClosed(1, rank())
        .mapToObj(k -> "mode" + k)
        .map(name -> inputs.contains(name) ? name + "_coefficient" : name)
        .toList();
  }

  @Override
  public Series apply(Series rows) {
    return rows.select(new int[rank()])
        .withColumns(names(rows.inputs()))
        .withValues(coefficients(rows));
  }

  @Override
  public void apply(double[][] rows, double[][] coefficients) {
    Dense.clear(coefficients);
    IntStream.range(0, columns()).forEach(v -> addProjection(v, rows[v].clone(), coefficients));
  }

  /** Adds what a column's values give to the coefficients, and leaves their departures in them. */
  private void addProjection(int column, double[] values, double[][] coefficients) {
    Arrays.setAll(values, n -> values[n] - centre[column]);
    for (int k = 0; k < rank(); k++) {
      Vectors.addScaled(weight(k, column), values, coefficients[k]);
    }
  }

  /**
   * Returns the coefficients as {@code [mode][row]}, and NaN where a row does not determine one.
   */
  public double[][] coefficients(Series rows) {
    double[][] coefficients = new double[rank()][rows.rows()];
    BitSet gappy = new BitSet();
    for (int v = 0; v < columns(); v++) {
      double[] values = rows.column(v);
      for (int n = 0; n < values.length; n++) {
        if (Double.isNaN(values[n])) {
          gappy.set(n);
          values[n] = centre[v];
        }
      }
      addProjection(v, values, coefficients);
    }
    double noise = Math.max(noise(), 1e-12 * Arrays.stream(energies).sum());
    gappy.stream().forEach(n -> allowForGaps(rows.row(n), noise, coefficients, n));
    return coefficients;
  }

  /**
   * Gappy POD (Everson and Sirovich 1995), with the energies Λ as a prior: for the Gram matrix G of
   * the modes on the columns present, and noise η in a coefficient, a = (G + η Λ⁻¹)⁻¹ Φᵀ u.
   */
  private void allowForGaps(double[] row, double noise, double[][] coefficients, int n) {
    int[] missing = IntStream.range(0, columns()).filter(v -> Double.isNaN(row[v])).toArray();
    double[][] absent =
        Dense.ofRows(
            rank(), k -> Arrays.stream(missing).mapToDouble(v -> patterns[k][v]).toArray());
    double[][] system = new double[rank()][rank()];
    Dense.addGram(absent, system);
    for (int k = 0; k < rank(); k++) {
      Vectors.scale(-1.0 / columns(), system[k]);
      system[k][k] += 1 + noise / Math.max(noise, energies[k]);
    }
    boolean solved = missing.length < columns() && Cholesky.factor(system, rank());
    double[][] inverse = Dense.identity(rank());
    Cholesky.solve(system, solved ? rank() : 0, inverse);
    double[] plain = Arrays.stream(coefficients).mapToDouble(mode -> mode[n]).toArray();
    for (int k = 0; k < rank(); k++) {
      boolean determined = noise * inverse[k][k] <= Math.max(2 * noise, UNCERTAIN * energies[k]);
      coefficients[k][n] = solved && determined ? Vectors.dot(inverse[k], plain) : Double.NaN;
    }
  }

  /** Returns one column's values for the coefficients {@code [mode][point]}. */
  public double[] expand(double[][] coefficients, int column) {
    double[] values = Vectors.filled(coefficients[0].length, centre[column]);
    for (int k = 0; k < rank(); k++) {
      Vectors.addScaled(pattern(k, column), coefficients[k], values);
    }
    return values;
  }

  @Override
  public void restore(double[][] coefficients, double[][] rows) {
    for (int v = 0; v < columns(); v++) {
      System.arraycopy(expand(coefficients, v), 0, rows[v], 0, rows[v].length);
    }
  }

  @Override
  public double[] restore(double[] coefficients) {
    double[] row = Dense.product(new double[][] {coefficients}, patterns)[0];
    Arrays.setAll(row, v -> centre[v] + scale[v] * row[v]);
    return row;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("centre", centre);
    out.vector("scale", scale);
    out.matrix("modes", patterns);
    out.vector("energies", energies);
    out.vector("residual", residual);
    out.vector("unresolved", unresolved);
  }

  private static Modes read(ArrayReader in, int rank) {
    double[] centre = in.vector("centre");
    return new Modes(
        centre,
        in.vector("scale", centre.length),
        in.matrix("modes", rank, centre.length),
        in.vector("energies", rank),
        in.vector("residual", centre.length),
        in.vector("unresolved", centre.length));
  }
}
