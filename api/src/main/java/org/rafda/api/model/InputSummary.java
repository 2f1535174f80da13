package org.rafda.api.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Where each input of a feature map lay in the training data. It is immutable. */
public final class InputSummary {
  private final double[] minimum;
  private final double[] maximum;
  private final double[] mean;
  private final double[] deviation;

  private InputSummary(double[][] sample) {
    minimum = new double[sample.length];
    maximum = new double[sample.length];
    mean = new double[sample.length];
    deviation = new double[sample.length];
    for (int i = 0; i < sample.length; i++) {
      DoubleSummaryStatistics values = Arrays.stream(sample[i]).summaryStatistics();
      double centre = values.getAverage();
      minimum[i] = values.getMin();
      maximum[i] = values.getMax();
      mean[i] = centre;
      deviation[i] =
          Math.sqrt(
              Arrays.stream(sample[i]).map(x -> (x - centre) * (x - centre)).average().orElse(0));
    }
  }

  /** Summarises a batch of finite inputs, {@code sample[input][point]}, of at least one point. */
  public static InputSummary of(double[][] sample) {
    return new InputSummary(sample);
  }

  /** Returns the number of inputs. */
  public int size() {
    return mean.length;
  }

  /** Returns an input's least value. */
  public double minimum(int input) {
    return minimum[input];
  }

  /** Returns an input's greatest value. */
  public double maximum(int input) {
    return maximum[input];
  }

  /** Returns an input's mean. */
  public double mean(int input) {
    return mean[input];
  }

  /** Returns an input's standard deviation, which is 0 if it is constant. */
  public double deviation(int input) {
    return deviation[input];
  }
}
