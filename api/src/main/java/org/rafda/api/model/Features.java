package org.rafda.api.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.store.Stored;

/** One fixed, immutable map φ from inputs to features. */
public interface Features extends Stored {
  /** What an input is in the data's own terms: (name − offset) / unit. */
  record Input(String name, double offset, double unit) {
    /** Returns that as text, which may stand as a factor or an argument. */
    public String formula() {
      return offset == 0 && unit == 1 ? name : "((" + name + " - " + offset + ")/" + unit + ")";
    }
  }

  /** Returns the number of inputs. */
  int inputs();

  /** Returns the number of features. */
  int size();

  /** Writes φ of the batch {@code inputs[input][point]} to {@code values[feature][point]}. */
  void evaluate(double[][] inputs, double[][] values);

  /**
   * Writes ∂φ/∂u for one input u to {@code slopes[feature][point]}.
   *
   * @param values what {@link #evaluate} gave for the same inputs
   */
  void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes);

  /**
   * Adds the derivatives of the read-outs W φ to {@code gradients[output][input][point]}. Override
   * it where that is cheaper than to {@link #differentiate} in each input.
   *
   * @param values what {@link #evaluate} gave for the same inputs
   * @param weights W, as {@code [output][feature]}
   */
  default void addGradients(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    double[][] slopes = new double[size()][inputs[0].length];
    for (int input = 0; input < inputs(); input++) {
      differentiate(inputs, values, input, slopes);
      for (int output = 0; output < weights.length; output++) {
        double[] gradient = gradients[output][input];
        for (int feature = 0; feature < slopes.length; feature++) {
          double weight = weights[output][feature];
          double[] slope = slopes[feature];
          for (int point = 0; point < gradient.length; point++) {
            gradient[point] += weight * slope[point];
          }
        }
      }
    }
  }

  /** Calls {@link #evaluate} and then {@link #addGradients}. Override it where they share work. */
  default void linearise(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    evaluate(inputs, values);
    addGradients(inputs, values, weights, gradients);
  }

  /**
   * Returns the map made of the given features alone, in that order, if it is cheaper to evaluate
   * than the whole. Learners use it to drop redundant features and to share work between threads.
   */
  default Optional<Features> select(int[] features) {
    return Optional.empty();
  }

  /**
   * Names a feature as a sum of terms, or returns none if it has no short formula. A model whose
   * features all have names can be printed as equations.
   *
   * @return the coefficient of each product, which is the list of its factors. A factor is an
   *     input's name or any other text, as in {@code Map.of(List.of("sin(x)"), 1.0)}
   */
  default Map<List<String>, Double> terms(int feature, List<Input> inputs) {
    return Map.of();
  }
}
