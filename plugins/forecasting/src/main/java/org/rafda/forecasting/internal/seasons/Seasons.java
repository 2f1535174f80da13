package org.rafda.forecasting.internal.seasons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * Shows a learner the phases of some cycles as inputs, a cosine and a sine for each, and the
 * columns less their seasonal mean. The mean of a column is
 *
 * <pre>level + Σ (aₖ cos k φ + bₖ sin k φ)</pre>
 *
 * over the harmonics k of each phase φ. A <i>clock</i> is each cycle's phase and then each column's
 * level, all of which move at a steady speed.
 *
 * @param harmonics the number for each cycle
 * @param trend whether the levels have a slope. They are then read from the rows at hand, and
 *     otherwise are 0, and left to the model
 * @param weights for each column its slope, and then the a and b of each harmonic
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Seasons(List<Cycle> cycles, int[] harmonics, boolean trend, double[][] weights) {
  /** Returns seasons that leave so many columns as they are. */
  public static Seasons asInputs(List<Cycle> cycles, int variables) {
    return new Seasons(cycles, new int[cycles.size()], false, new double[variables][1]);
  }

  /** Fits the mean of each column by least squares. */
  static Seasons fit(List<Cycle> cycles, int[] harmonics, boolean trend, List<Series> record) {
    int size = 1 + 2 * IntStream.of(harmonics).sum();
    double[][] weights = new double[record.get(0).variables()][size];
    Seasons seasons = new Seasons(cycles, harmonics, trend, weights);
    // The last row of each is for the column.
    double[][][] products = new double[weights.length][size + 1][size + 1];
    for (Series rows : record) {
      double[][] terms =
          Arrays.copyOf(seasons.terms(seasons.along(rows, seasons.clock(rows))), size + 1);
      Arrays.setAll(terms[0], n -> trend ? rows.time(n) / rows.interval() : 0);
      for (int v = 0; v < weights.length; v++) {
        terms[size] = rows.column(v);
        int[] present =
            IntStream.range(0, rows.rows()).filter(n -> !Double.isNaN(terms[size][n])).toArray();
        double[][] centred = new double[size + 1][];
        Arrays.setAll(centred, j -> IntStream.of(present).mapToDouble(n -> terms[j][n]).toArray());
        Arrays.stream(centred).forEach(Vectors::centre); // Each trajectory has a level of its own.
        Dense.addGram(centred, products[v]);
      }
    }
    for (int v = 0; v < weights.length; v++) {
      double[][] normal = products[v];
      // A harmonic that the rows cannot see, as at two rows a turn, gets no weight.
      IntStream.range(0, size).forEach(j -> normal[j][j] += 1e-3);
      System.arraycopy(normal[size], 0, weights[v], 0, size);
      Cholesky.factor(normal, size);
      Cholesky.solve(normal, size, weights[v]);
    }
    return seasons;
  }

  /** Returns a candidate of {@linkplain #apply(Training) such rows}, on the plain ones. */
  public Candidate around(Candidate inner, Validation plain) {
    Recipe.Timed again = training -> learn(inner.recipe().learner(), training);
    Function<Surrogate, Surrogate> wrapped = fit -> new SeasonalModel(this, fit, plain.inputs());
    return plain.score(
        new Recipe(inner.description(), again), inner.fits().stream().map(wrapped).toList());
  }

  Surrogate learn(Learner learner, Training training) {
    return new SeasonalModel(
        this, learner.learn(apply(training)), training.problem().inputs().size());
  }

  /** Returns a run on anomalies, with the phases among its inputs. */
  public Training apply(Training training) {
    return training
        .withProblem(training.problem().withInputs(inputsAfter(training.problem().inputs())))
        .withTrajectories(
            training.trajectories().stream().map(rows -> apply(rows, clock(rows))).toList());
  }

  /** Returns the names of some inputs, followed by those of the phases'. */
  List<String> inputsAfter(List<String> given) {
    List<String> names = new ArrayList<>(given);
    for (Cycle cycle : cycles) {
      names.addAll(List.of("cos of the " + cycle.name(), "sin of the " + cycle.name()));
    }
    return names;
  }

  /** Returns the anomalies and inputs of some rows, given the clock at their last. */
  Series apply(Series rows, double[] clock) {
    double[][] clocks = along(rows, clock);
    double[][] means = means(clocks);
    Series whole = rows.withoutInputs();
    double[][] columns = new double[whole.variables() + 2 * cycles.size()][];
    for (int v = 0; v < whole.variables(); v++) {
      columns[v] = whole.column(v);
      if (v < means.length) {
        Vectors.addScaled(-1, means[v], columns[v]);
      }
    }
    for (int c = 0, i = whole.variables(); c < cycles.size(); c++) {
      columns[i++] = Arrays.stream(clocks[c]).map(FastMath::cos).toArray();
      columns[i++] = Arrays.stream(clocks[c]).map(FastMath::sin).toArray();
    }
    List<String> inputs = inputsAfter(rows.inputs());
    Series shown =
        whole
            .select(new int[columns.length])
            .withColumns(Stream.concat(rows.columns().stream(), inputs.stream()).toList())
            .withValues(columns)
            .withInputs(inputs);
    return rows.grid().map(shown::withGrid).orElse(shown);
  }

  /**
   * Reads the clock at the last of some rows; its levels from those that a forecast starts from.
   */
  double[] clock(Series rows) {
    double[] clock = new double[cycles.size() + weights.length];
    Arrays.setAll(clock, j -> j < cycles.size() ? cycles.get(j).phase(rows) : 0);
    if (trend) {
      Series anomalies = apply(ForecastStart.after(rows, 1).measured(), clock);
      for (int v = 0; v < weights.length; v++) {
        clock[cycles.size() + v] =
            Arrays.stream(anomalies.column(v)).filter(Double::isFinite).average().orElse(0);
      }
    }
    return clock;
  }

  /** Returns how far an entry of the clock moves in one interval. */
  double speed(int entry) {
    return entry < cycles.size()
        ? 2 * Math.PI / cycles.get(entry).period()
        : weights[entry - cycles.size()][0];
  }

  /** Returns the clocks of some rows as a batch, given that of the last. */
  private double[][] along(Series rows, double[] last) {
    double[][] clocks = new double[last.length][rows.rows()];
    double end = rows.time(rows.rows() - 1);
    for (int j = 0; j < last.length; j++) {
      for (int n = 0; n < rows.rows(); n++) {
        clocks[j][n] = last[j] - speed(j) * (end - rows.time(n)) / rows.interval();
      }
    }
    return clocks;
  }

  /** Returns each column's mean at a batch of clocks. */
  double[][] means(double[][] clocks) {
    double[][] means = Dense.copy(Arrays.copyOfRange(clocks, cycles.size(), clocks.length));
    Dense.addProduct(weights, terms(clocks), means);
    return means;
  }

  /** Returns what the weights multiply. That for the slope is 0, since the level holds it. */
  private double[][] terms(double[][] clocks) {
    double[][] terms = new double[weights[0].length][clocks[0].length];
    for (int c = 0, j = 1; c < cycles.size(); c++) {
      for (int k = 1; k <= harmonics[c]; k++, j += 2) {
        for (int p = 0; p < clocks[c].length; p++) {
          terms[j][p] = FastMath.cos(k * clocks[c][p]);
          terms[j + 1][p] = FastMath.sin(k * clocks[c][p]);
        }
      }
    }
    return terms;
  }

  void write(ArrayWriter out) {
    out.vector("harmonics", IntStream.of(harmonics).asDoubleStream().toArray());
    out.number("trend", trend ? 1 : 0);
    out.matrix("mean", weights);
    IntStream.range(0, cycles.size())
        .forEach(c -> cycles.get(c).write(out, "cycle-" + (c + 1) + "."));
  }

  static Seasons read(ArrayReader in, int variables) {
    int[] harmonics =
        Arrays.stream(in.vector("harmonics")).mapToInt(k -> (int) Math.max(0, k)).toArray();
    return new Seasons(
        IntStream.rangeClosed(1, harmonics.length)
            .mapToObj(c -> Cycle.read(in, "cycle-" + c + ".", variables))
            .toList(),
        harmonics,
        in.number("trend") != 0,
        in.matrix("mean", variables, 1 + 2 * IntStream.of(harmonics).sum()));
  }
}
