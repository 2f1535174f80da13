package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.forecasting.internal.surrogates.Modes;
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
  private final Optional<Integer> wanted;
  private final int columns;

  /** The rows that have any value. */
  private final int rows;

  private final double[] centre;
  private final double[] scale;

  /** The noise that was given, or else a bound on it, in units of the scale. */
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
    List<Series> record = training.trajectories();
    columns = record.get(0).variables();
    rows =
        record.stream()
            .mapToInt(
                s -> (int) IntStream.range(0, s.rows()).filter(n -> Rows.hasValue(s, n)).count())
            .sum();
    Columns summary = Columns.of(record);
    centre = summary.means();
    scale =
        training
            .problem()
            .grid()
            .filter(grid -> grid.fields() > 1)
            .map(grid -> summary.pooled(grid).scales())
            .orElseGet(() -> IntStream.range(0, columns).mapToDouble(v -> 1).toArray());
    noiseBound = noiseBound(training);
    if (whiten) {
      double[] spread = summary.scales();
      Arrays.setAll(scale, v -> Math.sqrt(noiseBound[v] + LEAST_NOISE * spread[v] * spread[v]));
    }
    Arrays.setAll(noiseBound, v -> noiseBound[v] / (scale[v] * scale[v]));
    svd = decompose(wanted.orElse(FIRST_MODES), v -> centred(v, k -> new double[0]));
    if (hasGaps) {
      fillGaps();
    }
    widenIfFull(rank());
    Modes leading = leading(rank());
    Modes fitted = tested ? leading.measuredOn(record, leading.rank() + 1) : leading;
    modes = tested ? onLastRows(whiten).map(fitted::noBetterThan).orElse(fitted) : fitted;
  }

  /**
   * Returns modes of the first three quarters of the rows, measured on the rest. A few modes hold
   * any short segment of a smooth field, and only later rows show whether it keeps to them.
   */
  private Optional<Modes> onLastRows(boolean whiten) {
    List<Series> record = training.trajectories();
    long all = Rows.count(record);
    Training earlier = training.withTrajectories(Rows.between(record, 0, all * 3 / 4));
    try {
      return Optional.of(
          new Pod(earlier, wanted, whiten, false)
              .modes.measuredOn(Rows.between(record, all * 3 / 4, all), 0));
    } catch (InvalidInputException tooFewRows) {
      return Optional.empty();
    }
  }

  private static double[] noiseBound(Training training) {
    List<Series> record = training.trajectories();
    return training
        .problem()
        .noise()
        .map(noise -> IntStream.range(0, noise.size()).mapToDouble(noise::variance))
        .orElseGet(
            () ->
                IntStream.range(0, record.get(0).variables())
                    .mapToDouble(v -> roughness(record, v)))
        .toArray();
  }

  private static double roughness(List<Series> record, int column) {
    List<Series> own = record.stream().map(series -> series.select(column)).toList();
    List<Series> first = Rows.between(own, 0, ROUGHNESS_ROWS);
    return NoiseLevel.estimate(Rows.vary(first) ? first : own)[0];
  }

  /**
   * Gaps that are filled badly show as further modes, which would then fill them in the same way.
   * So modes join in the filling the strongest first, and only once they have stopped fading.
   */
  private void fillGaps() {
    for (int filling = 0; filling < Math.min(rank(), svd.size()); ) {
      double least = JOINING * svd.value(filling);
      int most = Math.min(rank(), svd.size());
      do {
        filling++;
      } while (filling < most && svd.value(filling) >= least);
      int next = Math.min(filling, svd.size() - 1);
      double before = Double.POSITIVE_INFINITY;
      for (int pass = 0;
          pass < PASSES || (pass < MOST_PASSES && svd.value(next) < FADING * before);
          pass++) {
        before = svd.value(next);
        svd.iterate(filledBy(leading(filling)));
      }
      widenIfFull(filling);
    }
  }

  /** Looks for more modes, if so many are needed that the last of them are inaccurate. */
  private void widenIfFull(int needed) {
    if (wanted.isEmpty()
        && needed > FIRST_MODES
        && svd.size() < Math.min(MOST_MODES, Math.min(rows, columns))) {
      svd =
          decompose(
              MOST_MODES,
              hasGaps ? filledBy(leading(needed)) : v -> centred(v, k -> new double[0]));
    }
  }

  private TruncatedSvd decompose(int count, IntFunction<double[]> column) {
    TruncatedSvd found =
        new TruncatedSvd(
            (int) Rows.count(training.trajectories()),
            columns,
            Math.min(count + OVERSAMPLING, Math.min(rows, columns)),
            training.random().stream("modes"));
    for (int pass = 0; pass < PASSES; pass++) {
      found.iterate(column);
    }
    return found;
  }

  private IntFunction<double[]> filledBy(Modes known) {
    List<double[][]> coefficients =
        training.trajectories().stream().map(known::coefficients).toList();
    return v -> centred(v, k -> known.expand(coefficients.get(k), v));
  }

  /**
   * Returns a column of all the trajectories, less its mean and over its scale.
   *
   * @param guesses gives what stands in for missing values in a trajectory, where it is not the
   *     mean
   */
  private double[] centred(int v, IntFunction<double[]> guesses) {
    double[] all = new double[(int) Rows.count(training.trajectories())];
    int next = 0;
    for (int k = 0; k < training.trajectories().size(); k++) {
      double[] values = training.trajectories().get(k).column(v);
      double[] guess = guesses.apply(k);
      for (int n = 0; n < values.length; n++) {
        if (Double.isNaN(values[n])) {
          hasGaps = true;
          values[n] = n < guess.length && !Double.isNaN(guess[n]) ? guess[n] : centre[v];
        }
      }
      System.arraycopy(values, 0, all, next, values.length);
      next += values.length;
    }
    centre[v] = Vectors.centre(all);
    Vectors.scale(1 / scale[v], all);
    return all;
  }

  private int rank() {
    return wanted.orElseGet(() -> Math.max(1, Math.min(MOST_MODES, aboveNoise())));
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
    double[] residuals = new double[columns];
    Arrays.setAll(residuals, v -> svd.residual(v, rank) / rows * scale[v] * scale[v]);
    return Modes.of(centre.clone(), scale, patterns, energies, residuals);
  }

  /**
   * Returns the number of leading modes above the noise. The residual of fewer modes shows more
   * noise, which may put others below the threshold, so the count is lowered until it no longer
   * changes.
   */
  private int aboveNoise() {
    int rank = svd.size();
    for (int before = rank + 1; rank < before; ) {
      before = rank;
      double[] noise = noise(before);
      rank =
          (int) IntStream.range(0, before).takeWhile(k -> svd.value(k) > floor(k, noise)).count();
    }
    return rank;
  }

  /** Returns each column's noise: as given, or the lesser of its roughness and its residual. */
  private double[] noise(int rank) {
    int removed = Math.min(rank, Math.min(rows, columns) / 2);
    double freedom = Math.max(1, rows - 1.0 - removed) * (columns - removed) / columns;
    return training.problem().noise().isPresent()
        ? noiseBound
        : IntStream.range(0, columns)
            .mapToDouble(v -> Math.min(noiseBound[v], svd.residual(v, removed) / freedom))
            .toArray();
  }

  /** Returns the threshold for a mode, with the noise of the columns in which it lies. */
  private double floor(int mode, double[] noise) {
    double[] vector = svd.vector(mode);
    double variance =
        IntStream.range(0, columns).mapToDouble(v -> vector[v] * vector[v] * noise[v]).sum();
    return Math.max(
        threshold(rows, columns) * Math.sqrt(variance), Math.sqrt(NEGLIGIBLE * total()));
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

  private double total() {
    return IntStream.range(0, columns).mapToDouble(v -> svd.residual(v, 0)).sum();
  }

  /** Returns the modes that are kept. */
  public Modes modes() {
    return modes;
  }

  /** Returns the share of the variance in each mode that was found, kept or not. */
  double[] shares() {
    double total = total();
    return IntStream.range(0, svd.size())
        .mapToDouble(k -> svd.value(k) * svd.value(k) / total)
        .toArray();
  }

  /** Returns the share that each of them needed. */
  double[] floorShares() {
    double total = total();
    double[] noise = noise(modes.rank());
    return IntStream.range(0, svd.size())
        .mapToDouble(k -> Math.pow(floor(k, noise), 2) / total)
        .toArray();
  }

  /** Tells what was kept, and draws the spectrum and the leading modes. */
  public void report() {
    ModeReport.report(this, training.problem(), training.findings());
  }
}
