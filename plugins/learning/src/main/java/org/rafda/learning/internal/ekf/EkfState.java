package org.rafda.learning.internal.ekf;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.RandomSource;
import org.rafda.api.model.Training;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.learning.Climatology;
import org.rafda.statespace.learning.DivergenceMonitor;
import org.rafda.statespace.surrogates.WeightDraws;

/** All that an {@link EkfRun} changes, which makes it the checkpoint. */
public final class EkfState implements Stored {
  public static final Format FORMAT = new Format("ekf-state", EkfState::read);

  /**
   * A checkpoint whose weights are in coordinates that it does not hold. The run repeats its steps.
   */
  public static final Format WHITENED =
      new Format(
          "ekf-checkpoint",
          in -> {
            throw new InvalidInputException("its weights are in the coordinates of release 1.0.0");
          });

  /** The monitor sees the forecast as this many members. */
  private static final int PAIR = 2;

  /** The row of a trajectory whose state has yet to be taken from its first rows. */
  static final int UNSTARTED = -1;

  /** The parameters, and then the state. */
  final double[] mean;

  final double[][] covariance;
  final Climatology climate;
  final DivergenceMonitor monitor;

  /** The trajectory at hand, and its next row. */
  int trajectory;

  int row;

  private EkfState(
      double[] mean, double[][] covariance, Climatology climate, DivergenceMonitor monitor) {
    this.mean = mean;
    this.covariance = covariance;
    this.climate = climate;
    this.monitor = monitor;
  }

  /** Returns a run's checkpoint, or else the prior, in which the parameters are independent. */
  static EkfState first(
      Supplier<double[]> means, IntToDoubleFunction variance, int dimension, Training training) {
    Optional<EkfState> saved = training.checkpoints().latest(EkfState.class);
    if (saved.isPresent()) {
      return saved.get();
    }
    double[] parameters = means.get();
    Climatology climate = Climatology.of(training);

    double[] mean = Arrays.copyOf(parameters, parameters.length + dimension);
    double[][] covariance = new double[mean.length][mean.length];
    for (int i = 0; i < parameters.length; i++) {
      covariance[i][i] = variance.applyAsDouble(i);
    }
    EkfState state = new EkfState(mean, covariance, climate, new DivergenceMonitor(climate, PAIR));
    state.row = UNSTARTED;
    return state;
  }

  private static EkfState read(ArrayReader in) {
    double[] mean = in.vector("mean");
    Climatology climate = Climatology.read(in);
    double[][] covariance = in.matrix("covariance", mean.length, mean.length);
    DivergenceMonitor monitor = DivergenceMonitor.read(in, climate, PAIR);
    EkfState state = new EkfState(mean, covariance, climate, monitor);
    state.trajectory = (int) in.number("trajectory");
    state.row = (int) in.number("row");
    return state;
  }

  /** Returns a copy that is about to assimilate the first row of a new record. */
  EkfState continued() {
    return new EkfState(mean.clone(), Dense.copy(covariance), climate, monitor.continued());
  }

  /**
   * Returns draws of the first entries, the parameters, as a function lays them out; their mean
   * alone if rounding has left their covariance indefinite.
   */
  WeightDraws draws(int size, UnaryOperator<double[]> layout, RandomSource source) {
    double[][] root = Dense.copy(covariance);
    boolean definite = Cholesky.factor(root, size);
    Function<RandomGenerator, double[]> departure =
        random -> {
          double[] z = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
          return Vectors.of(size, i -> definite ? Vectors.dot(root[i], z, 0, i + 1) : 0);
        };
    Function<double[], double[][]> oneRow = theta -> new double[][] {layout.apply(theta)};
    return WeightDraws.around(Arrays.copyOf(mean, size), departure, oneRow, source);
  }

  /** Returns a copy of the mean of the parameters, given the size of the state. */
  double[] parameters(int dimension) {
    return Arrays.copyOf(mean, mean.length - dimension);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("mean", mean);
    out.matrix("covariance", covariance);
    out.number("trajectory", trajectory);
    out.number("row", row);
    climate.write(out);
    monitor.write(out);
  }
}
