package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;

/**
 * The proper orthogonal decomposition of a record, cut off where its modes sink into the noise.
 * Missing values are taken from the modes found so far, over several rounds (Beckers and Rixen
 * 2003).
 */
public final class Pod {
  /** The most modes that are kept unless more are asked for. */
  static final int MOST_MODES = 64;

  /** The modes that are looked for first, and those beyond the wanted that make them accurate. */
  private static final int FIRST_MODES = 16;

  private static final int OVERSAMPLING = 8;
  private static final int PASSES = 3;
  private static final int MOST_PASSES = 30;

  /** A singular value that a pass lowers by this factor is still fading. */
  private static final double FADING = 0.995;

  /** Modes whose singular values are within this factor join in the filling of gaps together. */
  private static final double JOINING = 0.6;

  /** The share of the variance below which a mode is dropped even if there is no noise. */
  static final double NEGLIGIBLE = 1e-5;

  /** The share of its variance that is added to a column's noise, so that it can be a unit. */
  private static final double LEAST_NOISE = 1e-3;

  /** The rows whose roughness bounds each column's noise. */
  private static final int ROUGHNESS_ROWS = 512;

  private final Training training;
  private final List<Series> record;
  private final Optional<Integer> wanted;
  private final int columns;

  /** The rows that have any value. */
  private final int rows;

  private final double[] centre;
  private final double[] scale;

  /** The noise that was given, or else a bound on it, in the data's units. */
  private final double[] noiseBound;

  private boolean hasGaps;
  private TruncatedSvd svd;
  private final Modes modes;

  /**
   * Decomposes the rows of a run, in their own units. Each of a grid's several fields is first
   * divided by its standard deviation.
   *
   * @param wanted the number of modes; if empty, those above the noise
   * @throws InvalidInputException if the rows do not hold so many
   */
  public Pod(Training training, Optional<Integer> wanted) {
    this(training, wanted, false, true);
  }

  /** Decomposes columns whose units may differ, each in units of its noise. */
  public static Pod ofUnlikeColumns(Training training) {
    return new Pod(training, Optional.empty(), true, true);
  }

  private Pod(Training training, Optional<Integer> wanted, boolean whiten, boolean tested) {
    this.training = training;
    this.wanted = wanted;
    record = training.trajectories();
    columns = training.problem().variables();
    rows = record.stream().mapToInt(Pod::rowsWithValues).sum();
    Columns summary = Columns.of(record);
    centre = summary.means();
    noiseBound = IntStream.range(0, columns).mapToDouble(this::noiseBound).toArray();
    Optional<Grid> fields = training.problem().grid().filter(grid -> grid.fields() > 1 && !whiten);
    scale = fields.map(summary::pooled).orElse(summary).scales();
    if (fields.isEmpty()) {
      Arrays.setAll(
          scale, v -> whiten ? Math.sqrt(noiseBound[v] + LEAST_NOISE * scale[v] * scale[v]) : 1);
    }
    decompose(wanted.orElse(FIRST_MODES));
    if (wanted.isEmpty() && rank() > FIRST_MODES && svd.size() < Math.min(rows, columns)) {
      decompose(MOST_MODES);
    }
    modes = tested ? tested(leading(rank()), whiten) : leading(rank());
  }

  private static int rowsWithValues(Series series) {
    return (int) IntStream.range(0, series.rows()).filter(n -> Rows.hasValue(series, n)).count();
  }

  private double noiseBound(int column) {
    if (training.problem().noise().isPresent()) {
      return training.problem().noise().get().variance(column);
    }
    List<Series> own = record.stream().map(series -> series.select(column)).toList();
    List<Series> first = Rows.between(own, 0, ROUGHNESS_ROWS);
    return NoiseLevel.estimate(Rows.vary(first) ? first : own)[0];
  }

  /**
   * Gives modes a residual as large as those of the first three quarters of the rows leave of the
   * rest. A few modes hold any short segment of a smooth field, and only later rows show whether it
   * keeps to them.
   */
  private Modes tested(Modes leading, boolean whiten) {
    Modes fitted = leading.measuredOn(record, leading.rank() + 1);
    long all = Rows.count(record);
    try {
      Training earlier = training.withTrajectories(Rows.between(record, 0, all * 3 / 4));
      Modes theirs = new Pod(earlier, wanted, whiten, false).modes;
      return fitted.noBetterThan(theirs.measuredOn(Rows.between(record, all * 3 / 4, all), 0));
    } catch (InvalidInputException tooFewRows) {
      return fitted;
    }
  }

  /**
   * Gaps that are filled badly show as further modes, which would then fill them in the same way.
   * So modes join in the filling the strongest first, and only once they have stopped fading.
   */
  private void decompose(int count) {
    int size = Math.min(count + OVERSAMPLING, Math.min(rows, columns));
    RandomGenerator random = training.random().stream("modes");
    svd = new TruncatedSvd((int) Rows.count(record), columns, size, random);
    for (int pass = 0; pass < PASSES; pass++) {
      svd.iterate(v -> centred(v, k -> new double[0]));
    }
    for (int filling = 0; hasGaps && filling < Math.min(rank(), size); ) {
      double least = JOINING * svd.value(filling);
      IntStream candidates = IntStream.range(0, Math.min(rank(), size));
      filling = (int) candidates.filter(k -> svd.value(k) >= least).count();
      int next = Math.min(filling, size - 1);
      boolean fading = true;
      for (int pass = 0; pass < (fading ? MOST_PASSES : PASSES); pass++) {
        double before = svd.value(next);
        Modes known = leading(filling);
        List<double[][]> coefficients = record.stream().map(known::coefficients).toList();
        svd.iterate(v -> centred(v, k -> known.expand(coefficients.get(k), v)));
        fading = svd.value(next) < FADING * before;
      }
    }
  }

  /**
   * Returns a column of all the trajectories, less its mean and over its scale.
   *
   * @param guesses gives for a trajectory what stands in for missing values, if not the mean
   */
  private double[] centred(int v, IntFunction<double[]> guesses) {
    double[] all = new double[(int) Rows.count(record)];
    for (int k = 0, next = 0; k < record.size(); k++) {
      double[] values = record.get(k).column(v);
      double[] guess = guesses.apply(k);
      for (int n = 0; n < values.length; n++) {
        if (Double.isNaN(values[n])) {
          hasGaps = true;
          values[n] = n < guess.length && !Double.isNaN(guess[n]) ? guess[n] : centre[v];
        }
        all[next++] = values[n];
      }
    }
    centre[v] = Vectors.centre(all);
    Vectors.scale(1 / scale[v], all);
    return all;
  }

  private Modes leading(int rank) {
    if (rank > svd.size() || !(svd.value(rank - 1) > 1e-9 * svd.value(0))) {
      throw new InvalidInputException(
          "these rows do not vary in " + rank + " independent ways; lower learner.rank");
    }
    double[][] patterns = new double[rank][];
    double[] energies = new double[rank];
    for (int k = 0; k < rank; k++) {
      patterns[k] = svd.vector(k).clone();
      // A mode's sign is arbitrary, so its largest value is made positive.
      double peak =
          Arrays.stream(patterns[k]).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
      Vectors.scale(Math.copySign(Math.sqrt(columns), peak), patterns[k]);
      energies[k] = svd.value(k) * svd.value(k) / rows / columns;
    }
    double[] residual = new double[columns];
    Arrays.setAll(residual, v -> svd.residual(v, rank) / rows * scale[v] * scale[v]);
    return new Modes(centre.clone(), scale, patterns, energies, residual, new double[columns]);
  }

  /**
   * Returns the number of modes to keep. The residual of fewer shows more noise, which may put
   * others below the threshold, so the count is lowered until it no longer changes.
   */
  private int rank() {
    int rank = svd.size();
    for (int before = rank + 1; wanted.isEmpty() && rank < before; ) {
      before = rank;
      double[] floors = floors(rank);
      rank = (int) IntStream.range(0, before).takeWhile(k -> svd.share(k) > floors[k]).count();
    }
    return wanted.orElse(Math.max(1, Math.min(MOST_MODES, rank)));
  }

  /**
   * Returns the share of the variance that each mode needs, for the noise of the columns in which
   * it lies. That is as given, or the lesser of their roughness and what so many modes leave.
   */
  private double[] floors(int rank) {
    int removed = Math.min(rank, Math.min(rows, columns) / 2);
    double freedom = Math.max(1, rows - 1.0 - removed) * (columns - removed) / columns;
    double[] floors = new double[svd.size()];
    for (int v = 0; v < columns; v++) {
      double noise = noiseBound[v] / (scale[v] * scale[v]);
      if (training.problem().noise().isEmpty()) {
        noise = Math.min(noise, svd.residual(v, removed) / freedom);
      }
      for (int k = 0; k < floors.length; k++) {
        floors[k] += noise * Math.pow(svd.vector(k)[v] * threshold(rows, columns), 2);
      }
    }
    return Arrays.stream(floors).map(floor -> Math.max(floor / svd.total(), NEGLIGIBLE)).toArray();
  }

  /**
   * Returns Gavish and Donoho's (2014) optimal hard threshold for the singular values of a matrix
   * with white noise of variance 1: their λ*(β) √n.
   */
  static double threshold(int rows, int columns) {
    double longer = Math.max(rows, columns);
    double beta = Math.min(rows, columns) / longer;
    return Math.sqrt(
        longer * (2 * (beta + 1) + 8 * beta / (beta + 1 + Math.sqrt(beta * beta + 14 * beta + 1))));
  }

  /** Returns the modes that are kept. */
  public Modes modes() {
    return modes;
  }

  /** Tells what was kept, and draws the spectrum and the leading modes. */
  public void report() {
    double[] shares = IntStream.range(0, svd.size()).mapToDouble(svd::share).toArray();
    Grid grid = training.problem().grid().orElseGet(() -> Grid.of(columns));
    new ModeReport(modes, grid, training.findings()).report(shares, floors(modes.rank()));
  }
}
