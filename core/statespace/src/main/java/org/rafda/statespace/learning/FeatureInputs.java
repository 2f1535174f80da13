package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.wiring.Sites;

/** What a wiring feeds its features on a record. */
public final class FeatureInputs {
  private static final int GAMMA_SAMPLE = 256;

  /** An input that many sites share is summarised from this many values, or this many sites. */
  private static final int MOST_POOLED = 1 << 18;

  private static final int FEWEST_POOLED = 64;

  /** Edges are rare, so their own spread would saturate the features wherever there is one. */
  private static final double[] EDGE_RANGE = {0, 1};

  private final Wiring wiring;
  private final Sites sites;
  private final List<Series> trajectories;
  private final InputSummary summary;

  /**
   * Looks at the trajectories that are longer than the window.
   *
   * @throws InvalidInputException if there is none
   */
  public FeatureInputs(Wiring wiring, List<Series> record) {
    this.wiring = wiring;
    this.sites = new Sites(wiring);
    this.trajectories =
        record.stream()
            .filter(series -> series.rows() > wiring.window())
            .map(Series::withoutInputs)
            .toList();
    if (trajectories.isEmpty()) {
      throw new InvalidInputException(
          "too few rows: the model needs a trajectory of at least " + (wiring.window() + 1));
    }
    Map<List<Integer>, double[]> pooled = new HashMap<>();
    double[][] values = new double[wiring.inputs()][];
    for (int i = 0; i < values.length; i++) {
      Function<List<Integer>, double[]> present = columns -> Columns.present(trajectories, columns);
      values[i] = sites.isEdge(i) ? EDGE_RANGE : pooled.computeIfAbsent(variablesOf(i), present);
    }
    summary = InputSummary.of(values);
  }

  /** Draws the features that every method of a realisation gets, and compresses them if asked. */
  public static ReducedFeatureBasis draw(
      FeatureMap map, Wiring wiring, Training training, boolean compress) {
    Supplier<ReducedFeatureBasis> work =
        () -> {
          FeatureInputs inputs = new FeatureInputs(wiring, training.trajectories());
          Features drawn = map.draw(inputs.summary, training.random().stream(Training.FEATURES));
          return compress
              ? ReducedFeatureBasis.compressed(drawn, inputs::sample)
              : ReducedFeatureBasis.of(drawn);
        };
    return training.shared().get("basis compress=" + compress, ReducedFeatureBasis.class, work);
  }

  /** Returns the sum of the features' variances over the data. */
  double variationOf(Features drawn) {
    double[][] values = FeatureBatch.valuesAt(drawn, sample(GAMMA_SAMPLE));
    return Arrays.stream(values).mapToDouble(x -> Vectors.variance(x, x.length)).sum();
  }

  private List<Integer> variablesOf(int input) {
    IntStream columns = IntStream.range(0, wiring.sites()).map(site -> sites.column(site, input));
    List<Integer> all = columns.distinct().sorted().boxed().toList();
    int most = (int) Math.max(FEWEST_POOLED, MOST_POOLED / Rows.count(trajectories));
    return all.size() <= most
        ? all
        : IntStream.range(0, most).mapToObj(k -> all.get(spread(k, all.size()))).toList();
  }

  /** Steps through some places by the golden ratio, so that a sample favours none. */
  private static int spread(int step, int places) {
    return (int) (step * 0.6180339887498949 % 1 * places);
  }

  /**
   * Returns a batch of at most {@code most} inputs, spread evenly over the record. The input's mean
   * stands in for a missing value: a sample only shows where features are needed, and is never
   * fitted.
   */
  public double[][] sample(int most) {
    long states = trajectories.stream().mapToLong(series -> series.rows() - wiring.window()).sum();
    double[][] sample = new double[wiring.inputs()][(int) Math.min(most, states * wiring.sites())];
    int points = sample[0].length;
    int p = 0;
    long passed = 0;
    for (Series series : trajectories) {
      for (; p < points && p * states / points - passed < series.rows() - wiring.window(); p++) {
        int row = (int) (p * states / points - passed) + wiring.window();
        int site = spread(p, wiring.sites());
        for (int i = 0; i < sample.length; i++) {
          double value =
              sites.isEdge(i)
                  ? sites.edge(site, i)
                  : series.value(row - sites.lag(site, i), sites.column(site, i));
          sample[i][p] = Double.isNaN(value) ? summary.mean(i) : value;
        }
      }
      passed += series.rows() - wiring.window();
    }
    return sample;
  }

  /** Returns the value of each input at which the data's own is zero. */
  public double[] zeros(Problem problem) {
    double[] zeros = Columns.zeros(problem);
    return Vectors.of(wiring.inputs(), i -> sites.isEdge(i) ? 0 : zeros[sites.column(0, i)]);
  }

  /** Returns each input's range, mean and spread over the whole record and all sites. */
  public InputSummary summary() {
    return summary;
  }
}
