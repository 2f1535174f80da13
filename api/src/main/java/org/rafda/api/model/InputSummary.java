package org.rafda.api.model;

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
      if (i > 0 && sample[i] == sample[i - 1]) {
        minimum[i] = minimum[i - 1];
        maximum[i] = maximum[i - 1];
        mean[i] = mean[i - 1];
        deviation[i] = deviation[i - 1];
      } else {
        summarise(i, sample[i]);
      }
    }
  }

  private void summarise(int input, double[] values) {
    double least = values[0];
    double greatest = values[0];
    double sum = 0;
    for (double value : values) {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      sum += value - values[0];
    }
    minimum[input] = least;
    maximum[input] = greatest;
    mean[input] = values[0] + sum / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean[input]) * (value - mean[input]);
    }
    deviation[input] = Math.sqrt(squares / values.length);
  }

  /** Summarises {@code sample[input]}: for each input, one or more finite values. */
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
