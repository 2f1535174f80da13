package org.rafda.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Workers;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Memory;
import org.rafda.numerics.internal.Blocks;
import org.rafda.numerics.internal.Kernel;
import org.rafda.numerics.internal.LocalGain;
import org.rafda.numerics.internal.WeightEnsemble;
import org.rafda.numerics.internal.Whitening;

/**
 * The ensemble Z of states u and, if there are any, weights W. One thread uses it.
 *
 * <p>It works on the caller's arrays. States change at once. Changes to the weights are gathered,
 * and made in the one pass that {@link #addReadOut} needs anyway; call {@link #settle} before
 * reading them.
 */
public final class AugmentedEnsemble implements Ensemble {
  private final int members;
  private final double[][] states;
  private final int[] positions;
  private final Whitening whitening;
  private final Blocks blocks;
  private final WeightEnsemble weights;

  private final double[] tapers;
  private final double[] gains;
  private final int[] allBlocks;

  /** The observations that reach one block, and their rows of an update. */
  private final int[] near;

  private final double[][] nearAnomalies;
  private final double[][] nearCoefficients;

  /** Present where weights are tapered and the states are not. */
  private final @Nullable LocalGain localGain;

  private Memory memory = Memory.empty();
  private @Nullable IntFunction<DoubleUnaryOperator> logLikelihoods;

  private AugmentedEnsemble(
      int members,
      double[][] states,
      double[][][] weights,
      ObservationModel model,
      Workers workers) {
    this.members = members;
    this.states = states;
    this.positions = model.positions;
    this.whitening = new Whitening(model.noise);
    this.blocks =
        new Blocks(
            model.stateTaper, states.length, model.weightTaper, weights.length, positions.length);
    this.weights = new WeightEnsemble(weights, members, blocks, workers);

    this.tapers = new double[positions.length];
    this.gains = new double[positions.length];
    this.allBlocks = IntStream.range(0, blocks.count()).toArray();

    this.near = new int[positions.length];
    this.nearAnomalies = new double[positions.length][];
    this.nearCoefficients = new double[positions.length][];
    this.localGain = blocks.tapersWeightsAlone() ? new LocalGain(positions.length, members) : null;
    if (!model.noise.isDiagonal() && !blocks.isUntapered()) {
      throw new IllegalArgumentException("a taper needs uncorrelated observation noise");
    }
  }

  /** Returns the ensemble of the batch {@code states[entry][member]}, with no weights. */
  public static AugmentedEnsemble ofStates(double[][] states, ObservationModel model) {
    return new AugmentedEnsemble(
        states[0].length, states, new double[0][][], model, Workers.serial());
  }

  /**
   * Returns the ensemble of {@code states[entry][member]} and {@code
   * weights[row][feature][member]}, of which there may be no rows. Every array along the members is
   * {@link #width} long, and the values past the last member, which must be finite, are ignored.
   */
  public static AugmentedEnsemble of(
      int members,
      double[][] states,
      double[][][] weights,
      ObservationModel model,
      Workers workers) {
    if (states[0].length != width(members)
        || (weights.length > 0 && weights[0][0].length != width(members))) {
      throw new IllegalArgumentException(
          "arrays along the members must have length " + width(members));
    }
    return new AugmentedEnsemble(members, states, weights, model, workers);
  }

  /** Returns the number of members rounded up to whole vectors. */
  public static int width(int members) {
    return Kernel.padded(members);
  }

  /** Goes on with the memory of an earlier part of the run. Call it before making an analysis. */
  public void resume(Memory earlier) {
    memory = earlier;
  }

  /**
   * Sets the observations for the next analysis; NaN marks a missing one.
   *
   * @return whether there is any, and so whether an analysis may run
   */
  public boolean observe(double[] row) {
    whitening.observe(row);
    return whitening.count() > 0;
  }

  /**
   * Replaces the noise, which must be uncorrelated, until the next such call.
   *
   * @param variances each column's, for filters that assume Gaussian noise
   * @param logLikelihoods for the others: each column's, as a function of the predicted value
   */
  public void setNoise(double[] variances, IntFunction<DoubleUnaryOperator> logLikelihoods) {
    whitening.setVariances(variances);
    this.logLikelihoods = logLikelihoods;
  }

  /**
   * Adds each member's W φ to its column of {@code out[row][member]}, for φ = {@code
   * features[feature][member]}.
   */
  public void addReadOut(double[][] features, double[][] out) {
    weights.addReadOut(features, out);
  }

  /** Makes every outstanding change to the weights. It changes no later result. */
  public void settle() {
    weights.settle();
  }

  @Override
  public int members() {
    return members;
  }

  @Override
  public int capacity() {
    return positions.length;
  }

  @Override
  public int observations() {
    return whitening.count();
  }

  @Override
  public double innovation(int k, double[] anomalies) {
    Arrays.fill(anomalies, 0);
    double observed = whitening.whiten(k, states, positions, anomalies, members);
    return observed - Vectors.centre(anomalies);
  }

  @Override
  public DoubleUnaryOperator logLikelihood(int k) {
    if (logLikelihoods == null) {
      return Ensemble.super.logLikelihood(k);
    }
    double mean = Vectors.mean(states[positions[whitening.column(k)]], members);
    double weight = whitening.weight(k, k);
    return logLikelihoods.apply(whitening.column(k)).compose(anomaly -> mean + anomaly / weight);
  }

  @Override
  public double taper(int k, int l) {
    return blockTaper(blockOf(k), l);
  }

  @Override
  public int blocks() {
    return blocks.count();
  }

  @Override
  public double blockTaper(int block, int k) {
    return blocks.taper(block, whitening.column(k));
  }

  @Override
  public int[] statesAloneIn(int block) {
    return weights.hasAnyIn(block) ? new int[0] : blocks.states(block).clone();
  }

  @Override
  public int blockOf(int k) {
    return blocks.ofState(positions[whitening.column(k)]);
  }

  @Override
  public int observationsNear(int block, int[] observations) {
    return gather(block, 0, whitening.count(), observations);
  }

  /** Writes those of a range of observations that reach a block, and leaves their tapers. */
  private int gather(int block, int from, int to, int[] observations) {
    Blocks.Tapers own = blocks.tapers(block);
    int end = own.firstFrom(whitening.column(to - 1) + 1);
    int count = 0;
    for (int i = own.firstFrom(whitening.column(from)); i < end; i++) {
      int k = whitening.observation(own.columns()[i]);
      if (k >= 0) {
        tapers[count] = own.values()[i];
        observations[count++] = k;
      }
    }
    return count;
  }

  @Override
  public void update(int from, int to, double[][] anomalies, double[][] coefficients) {
    if (from == to) {
      return;
    }
    if (localGain != null) {
      localGain.read(from, to, anomalies, coefficients);
    }
    for (int block : to - from == 1 ? blocks.reachedBy(whitening.column(from)) : allBlocks) {
      int rank = gather(block, from, to, near);
      for (int i = 0; i < rank; i++) {
        nearAnomalies[i] = anomalies[near[i]];
        nearCoefficients[i] = coefficients[near[i]];
      }
      if (localGain != null && blocks.states(block).length == 0) {
        updateBlock(block, rank, nearAnomalies, localGain.coefficients(near, tapers, rank));
      } else {
        move(block, rank, nearAnomalies, nearCoefficients);
      }
    }
  }

  @Override
  public void updateBlock(int block, int rank, double[][] anomalies, double[][] coefficients) {
    Arrays.fill(tapers, 0, rank, 1);
    move(block, rank, anomalies, coefficients);
  }

  private void move(int block, int rank, double[][] anomalies, double[][] coefficients) {
    for (int k = 0; k < rank; k++) {
      tapers[k] /= members - 1;
    }
    for (int entry : blocks.states(block)) {
      double[] x = states[entry];
      for (int k = 0; k < rank; k++) {
        gains[k] = tapers[k] * Vectors.dot(x, anomalies[k], 0, members);
      }
      for (int k = 0; k < rank; k++) {
        Vectors.addScaled(gains[k], coefficients[k], x, 0, members);
      }
    }
    weights.update(block, rank, tapers, anomalies, coefficients);
  }

  @Override
  public void transformBlock(int block, double[][] matrix) {
    Stream<double[]> own = IntStream.of(blocks.states(block)).mapToObj(i -> states[i]);
    double[][] variables = Stream.concat(own, weights.settledIn(block)).toArray(double[][]::new);
    double[][] product = Dense.product(variables, matrix);
    for (int i = 0; i < variables.length; i++) {
      System.arraycopy(product[i], 0, variables[i], 0, members);
    }
  }

  @Override
  public int size(Part part) {
    return part == Part.STATES ? states.length : weights.size();
  }

  @Override
  public void scale(Part part, double factor) {
    if (factor != 1 && part == Part.WEIGHTS) {
      weights.scale(factor);
    } else if (factor != 1) {
      Arrays.stream(states).forEach(x -> scaleAnomalies(x, factor));
    }
  }

  @Override
  public void scale(Part part, double[] factors) {
    double[][] variables = variables(part);
    for (int i = 0; i < variables.length; i++) {
      scaleAnomalies(variables[i], factors[i]);
    }
  }

  private void scaleAnomalies(double[] x, double factor) {
    double mean = Vectors.mean(x, members);
    for (int m = 0; m < members; m++) {
      x[m] = mean + factor * (x[m] - mean);
    }
  }

  @Override
  public void spread(Part part, double[] deviations) {
    double[][] variables = variables(part);
    for (int i = 0; i < variables.length; i++) {
      deviations[i] = Math.sqrt(Vectors.variance(variables[i], members));
    }
  }

  @Override
  public void values(Part part, int variable, double[] values) {
    System.arraycopy(variables(part)[variable], 0, values, 0, members);
  }

  @Override
  public void setValues(Part part, int variable, double[] values) {
    System.arraycopy(values, 0, variables(part)[variable], 0, members);
  }

  @Override
  public Memory memory() {
    return memory;
  }

  private double[][] variables(Part part) {
    return part == Part.STATES ? states : weights.settled();
  }
}
