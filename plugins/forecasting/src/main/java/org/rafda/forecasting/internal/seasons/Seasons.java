package org.rafda.forecasting.internal.seasons;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.rafda.api.Problem;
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
 * <pre>level + slope · row + Σ (aₖ cos k φ + bₖ sin k φ)</pre>
 *
 * over the harmonics k of each phase φ. With no harmonics and no trend, the columns stay as they
 * are.
 *
 * @param harmonics the number for each cycle
 * @param trend whether there is a slope. The level is then that of the rows at hand, so that it
 *     needs no clock; otherwise it is 0, and left to the model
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
    List<double[][]> terms =
        record.stream().map(rows -> seasons.terms(rows, seasons.phases(rows))).toList();
    for (int v = 0; v < weights.length; v++) {
      // The last row is the column's. Centring each trajectory gives it a level of its own.
      double[][] products = new double[size + 1][size + 1];
      for (int k = 0; k < record.size(); k++) {
        double[][] all = Arrays.copyOf(terms.get(k), size + 1);
        double[] values = record.get(k).column(v);
        all[size] = values;
        int[] present =
            IntStream.range(0, values.length).filter(n -> !Double.isNaN(values[n])).toArray();
        Arrays.setAll(all, j -> IntStream.of(present).mapToDouble(n -> all[j][n]).toArray());
        Arrays.stream(all).forEach(Vectors::centre);
        Dense.addGram(all, products);
      }
      // A harmonic that the rows cannot see, as at two rows a turn, gets no weight.
      IntStream.range(0, size).forEach(j -> products[j][j] += 1e-3);
      System.arraycopy(products[size], 0, weights[v], 0, size);
      Cholesky.factor(products, size);
      Cholesky.solve(products, size, weights[v]);
    }
    return seasons;
  }

  /**
   * Returns a candidate that was found on {@linkplain #apply(Training) such rows}, on the plain
   * ones.
   */
  public Candidate around(Candidate inner, Validation plain) {
    Recipe.Timed again = training -> learn(inner.recipe().learner(), training);
    return plain.score(
        new Recipe(inner.description(), again),
        inner.fits().stream()
            .<Surrogate>map(fit -> new SeasonalModel(this, fit, plain.inputs()))
            .toList());
  }

  Surrogate learn(Learner learner, Training training) {
    return new SeasonalModel(
        this, learner.learn(apply(training)), training.problem().inputs().size());
  }

  /** Returns a run on anomalies, with the phases among its inputs. */
  public Training apply(Training training) {
    return training
        .withProblem(apply(training.problem()))
        .withTrajectories(training.trajectories().stream().map(this::apply).toList());
  }

  Problem apply(Problem problem) {
    return problem.withInputs(inputsAfter(problem.inputs()));
  }

  private List<String> inputsAfter(List<String> given) {
    return Stream.concat(
            given.stream(),
            cycles.stream()
                .flatMap(cycle -> Stream.of("cos", "sin").map(f -> f + " of the " + cycle.name())))
        .toList();
  }

  private Series apply(Series rows) {
    double[] phases = phases(rows);
    return apply(rows, phases, levels(rows, phases));
  }

  /** Returns the anomalies and inputs of some rows, whose last has the given phases and levels. */
  Series apply(Series rows, double[] phases, double[] levels) {
    Series whole = rows.withoutInputs();
    double[][] columns =
        Arrays.copyOf(departures(rows, phases, levels), whole.variables() + 2 * phases.length);
    IntStream.range(levels.length, whole.variables()).forEach(v -> columns[v] = whole.column(v));
    for (int i = 0; i < 2 * phases.length; i++) {
      int input = i;
      columns[whole.variables() + i] =
          IntStream.range(0, rows.rows())
              .mapToDouble(n -> input(input, phases[input / 2], before(rows, n)))
              .toArray();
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

  private double[][] departures(Series rows, double[] phases, double[] levels) {
    double[][] values = Dense.product(weights, terms(rows, phases));
    for (int v = 0; v < values.length; v++) {
      for (int n = 0; n < rows.rows(); n++) {
        values[v][n] = rows.value(n, v) - levels[v] - values[v][n];
      }
    }
    return values;
  }

  /** Returns the levels at the last of some rows, by those that a forecast starts from. */
  double[] levels(Series rows, double[] phases) {
    double[] none = new double[weights.length];
    return !trend
        ? none
        : Arrays.stream(departures(ForecastStart.after(rows, 1).measured(), phases, none))
            .mapToDouble(
                values -> Arrays.stream(values).filter(Double::isFinite).average().orElse(0))
            .toArray();
  }

  /** Tells whether it changes the columns. */
  boolean hasMean() {
    return trend || weights[0].length > 1;
  }

  /** Returns the phases at the last of some rows. */
  double[] phases(Series rows) {
    return cycles.stream().mapToDouble(cycle -> cycle.phase(rows)).toArray();
  }

  /** Returns one of the inputs, some intervals before its cycle has a phase. */
  double input(int input, double phase, double before) {
    double angle = phase - cycles.get(input / 2).speed() * before;
    return input % 2 == 0 ? FastMath.cos(angle) : FastMath.sin(angle);
  }

  private static double before(Series rows, int row) {
    return (rows.time(rows.rows() - 1) - rows.time(row)) / rows.interval();
  }

  private double[][] terms(Series rows, double[] phases) {
    double[][] angles = new double[phases.length][];
    double[] times = IntStream.range(0, rows.rows()).mapToDouble(n -> -before(rows, n)).toArray();
    Arrays.setAll(
        angles,
        c -> Arrays.stream(times).map(time -> phases[c] + cycles.get(c).speed() * time).toArray());
    return terms(times, angles);
  }

  /** Returns what the weights multiply, for a batch of times and of each cycle's phases. */
  double[][] terms(double[] times, double[][] phases) {
    double[][] terms = new double[weights[0].length][times.length];
    Vectors.addScaled(trend ? 1 : 0, times, terms[0]);
    for (int c = 0, j = 1; c < phases.length; c++) {
      for (int k = 1; k <= harmonics[c]; k++, j += 2) {
        for (int p = 0; p < times.length; p++) {
          terms[j][p] = FastMath.cos(k * phases[c][p]);
          terms[j + 1][p] = FastMath.sin(k * phases[c][p]);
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
