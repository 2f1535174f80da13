package org.rafda.forecasting.internal.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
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
 * columns. It is immutable.
 */
public final class Modes implements ColumnTransform {
  /** How a model of their coefficients is read from a model file. */
  public static final Format FORMAT = Transformed.format("reduced", Modes::read);

  /** A row with gaps gives a coefficient if it leaves no more than this share of its variance. */
  private static final double UNCERTAIN = 0.1;

  private final double[] centre;
  private final double[] scale;

  /** By mode and column. */
  private final double[][] patterns;

  /** The mean square of each coefficient. */
  private final double[] energies;

  /** The variance of each column's residual, in its own units, and of the part that is no noise. */
  private final double[] residual;

  private final double[] unresolved;

  private Modes(
      double[] centre,
      double[] scale,
      double[][] patterns,
      double[] energies,
      double[] residual,
      double[] unresolved) {
    this.centre = centre;
    this.scale = scale;
    this.patterns = patterns;
    this.energies = energies;
    this.residual = residual;
    this.unresolved = unresolved;
  }

  /**
   * Takes over the arrays of modes whose residual is taken to be noise.
   *
   * @param energies the mean square of each coefficient
   * @param noise the variance of each column's residual
   */
  public static Modes of(
      double[] centre, double[] scale, double[][] patterns, double[] energies, double[] noise) {
    return new Modes(centre, scale, patterns, energies, noise, new double[noise.length]);
  }

  /**
   * Returns these modes with the residual that they leave of some rows. The share of it that lasts
   * from one row to the next is no noise, but signal that they miss.
   *
   * @param fitted the number of values for each column that were fitted to those rows
   */
  public Modes measuredOn(List<Series> trajectories, int fitted) {
    List<double[][]> coefficients = trajectories.stream().map(this::coefficients).toList();
    double[] variances = new double[columns()];
    double[] sampling = new double[columns()];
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
          variances[v] += left[n] * left[n];
          lasting += n == 0 ? 0 : left[n] * left[n - 1];
        }
      }
      share += variances[v] > 0 ? lasting / variances[v] / columns() : 0;
      // As in any regression, residuals understate the noise, and new rows add the error of the
      // fit.
      variances[v] /= Math.max(1, count - fitted);
      sampling[v] = variances[v] * fitted / Math.max(1, count);
    }
    double[] missed = sampling.clone();
    Vectors.addScaled(Math.max(0, share), variances, missed);
    Vectors.addScaled(1, sampling, variances);
    return new Modes(centre, scale, patterns, energies, variances, missed);
  }

  /**
   * Returns these modes with a residual as large, over all the columns, as others leave of rows
   * that they were not fitted to. What that adds is signal.
   */
  public Modes noBetterThan(Modes tested) {
    double own = 0;
    double theirs = 0;
    for (int v = 0; v < columns(); v++) {
      own += residual[v] / (scale[v] * scale[v]);
      theirs += tested.residual[v] / (scale[v] * scale[v]);
    }
    double excess = Math.max(0, theirs - own) / columns();
    double[] wider = new double[columns()];
    double[] missed = new double[columns()];
    for (int v = 0; v < columns(); v++) {
      double part = own > 0 ? residual[v] / own * columns() : scale[v] * scale[v];
      wider[v] = residual[v] + excess * part;
      missed[v] = Math.max(unresolved[v], excess * part);
    }
    return new Modes(centre, scale, patterns, energies, wider, missed);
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

  /** Returns the variance of what the modes leave of a column's measured values. */
  public double residual(int column) {
    return residual[column];
  }

  /** Returns a column's variance: that of the modes, and of the residual. */
  public double variance(int column) {
    return residual[column]
        + IntStream.range(0, rank())
            .mapToDouble(k -> energies[k] * Math.pow(pattern(k, column), 2))
            .sum();
  }

  /** Returns the mean over the columns of the residual's share of their variance. */
  public double residualShare() {
    return meanShare(residual);
  }

  /** Returns the same for the part of the residual that is no noise. */
  public double unresolvedShare() {
    return meanShare(unresolved);
  }

  private double meanShare(double[] part) {
    return IntStream.range(0, columns())
            .mapToDouble(v -> part[v] > 0 ? part[v] / variance(v) : 0)
            .sum()
        / columns();
  }

  /** Returns the variance of what they leave of its true values. */
  public double unresolved(int column) {
    return unresolved[column];
  }

  /** Returns where the coefficients lie: about zero, with their energies as their variances. */
  public InputSummary range() {
    return InputSummary.of(
        Arrays.stream(energies)
            .mapToObj(energy -> new double[] {-Math.sqrt(energy), Math.sqrt(energy)})
            .toArray(double[][]::new));
  }

  /**
   * Returns the problem of the coefficients, with the share of any known noise that reaches them.
   */
  @Override
  public Problem apply(Problem whole) {
    Problem reduced = whole.withColumns(names(whole.inputs()));
    return whole.noise().map(noise -> reduced.withNoise(project(noise))).orElse(reduced);
  }

  /** Returns mode1, mode2, ..., unless an input has one of those names. */
  private List<String> names(List<String> inputs) {
    return IntStream.rangeClosed(1, rank())
        .mapToObj(k -> "mode" + k)
        .map(name -> inputs.contains(name) ? name + "_coefficient" : name)
        .toList();
  }

  /** Correlations between the coefficients' noises are left out. White noise has none. */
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

  /** Returns the change in a coefficient for a unit of one column. */
  private double weight(int mode, int column) {
    return patterns[mode][column] / (scale[column] * columns());
  }

  /** Returns the coefficients of some rows, with the same times and inputs. */
  @Override
  public Series apply(Series rows) {
    return rows.select(new int[rank()])
        .withColumns(names(rows.inputs()))
        .withValues(coefficients(rows));
  }

  @Override
  public void apply(double[][] rows, double[][] coefficients) {
    Dense.clear(coefficients);
    for (int v = 0; v < columns(); v++) {
      double mean = centre[v];
      addProjection(v, Arrays.stream(rows[v]).map(value -> value - mean).toArray(), coefficients);
    }
  }

  private void addProjection(int column, double[] departures, double[][] coefficients) {
    for (int k = 0; k < rank(); k++) {
      Vectors.addScaled(weight(k, column), departures, coefficients[k]);
    }
  }

  /**
   * Returns the coefficients as {@code [mode][row]}, and NaN where a row's values do not determine
   * one.
   */
  public double[][] coefficients(Series rows) {
    double[][] coefficients = new double[rank()][rows.rows()];
    int[] gaps = new int[rows.rows()];
    for (int v = 0; v < columns(); v++) {
      double[] values = rows.column(v);
      for (int n = 0; n < values.length; n++) {
        gaps[n] += Double.isNaN(values[n]) ? 1 : 0;
        values[n] = Double.isNaN(values[n]) ? 0 : values[n] - centre[v];
      }
      addProjection(v, values, coefficients);
    }
    if (Arrays.stream(gaps).anyMatch(count -> count > 0)) {
      allowForGaps(rows, gaps, coefficients);
    }
    return coefficients;
  }

  /**
   * Gappy POD (Everson and Sirovich 1995), with the energies Λ as a prior: for the Gram matrix G of
   * the modes on the columns present, and noise η in a coefficient, a = (G + η Λ⁻¹)⁻¹ Φᵀ u.
   */
  private void allowForGaps(Series rows, int[] gaps, double[][] coefficients) {
    double left =
        IntStream.range(0, columns())
            .mapToDouble(v -> residual[v] / (scale[v] * scale[v]) / columns())
            .average()
            .orElseThrow();
    double noise = Math.max(left, 1e-12 * Arrays.stream(energies).sum());
    double[][] absent = new double[rank()][];
    for (int n = 0; n < gaps.length; n++) {
      if (gaps[n] == 0) {
        continue;
      }
      int row = n;
      int[] missing =
          IntStream.range(0, columns()).filter(v -> Double.isNaN(rows.value(row, v))).toArray();
      Arrays.setAll(absent, k -> Arrays.stream(missing).mapToDouble(v -> patterns[k][v]).toArray());
      double[][] system = new double[rank()][rank()];
      Dense.addGram(absent, system);
      for (int k = 0; k < rank(); k++) {
        Vectors.scale(-1.0 / columns(), system[k]);
        system[k][k] += 1 + noise / Math.max(noise, energies[k]);
      }
      boolean solved = gaps[n] < columns() && Cholesky.factor(system, rank());
      double[][] inverse = Dense.identity(rank());
      if (solved) {
        Cholesky.solve(system, rank(), inverse);
      }
      double[] plain = Arrays.stream(coefficients).mapToDouble(mode -> mode[row]).toArray();
      for (int k = 0; k < rank(); k++) {
        boolean determined =
            solved && noise * inverse[k][k] <= Math.max(2 * noise, UNCERTAIN * energies[k]);
        coefficients[k][n] = determined ? Vectors.dot(inverse[k], plain) : Double.NaN;
      }
    }
  }

  /** Returns one column's values for the coefficients {@code [mode][point]}. */
  public double[] expand(double[][] coefficients, int column) {
    double[] values = new double[coefficients[0].length];
    Arrays.fill(values, centre[column]);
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
    double[] row = new double[columns()];
    for (int k = 0; k < rank(); k++) {
      Vectors.addScaled(coefficients[k], patterns[k], row);
    }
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
