package org.rafda.statespace.learning;

import java.util.List;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.Dynamics;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.surrogates.HiddenStateModel;
import org.rafda.statespace.surrogates.ParametricModel;
import org.rafda.statespace.surrogates.WeightDraws;

/**
 * A point in the fit of a {@link ParametricForm}: θ, the estimated rows and the noise. θ is the
 * unknown constants, and then the weights on the basis of each learned term. It is immutable.
 */
public interface ParametricFit {
  /** Returns θ. */
  double[] parameters();

  /** Returns the observations, and the rows that were estimated. */
  List<Segment> record();

  /** Returns the noise and the model error. */
  Noise noise();

  /** Returns the size of each unknown constant, by which its uncertainty is judged. */
  double[] sizes();

  /** Returns the basis of each learned term. */
  List<ReducedFeatureBasis> bases();

  /** Returns a prior variance for the weights of a learned term that leaves it free. */
  double gammaOf(int term);

  /** Returns the entries of a row that evolve. The others are worked out from them. */
  int[] places();

  /** Returns the variance of an entry of the estimated rows. */
  double variance(int entry);

  /** Returns the dynamics of a batch, with θ set. */
  Dynamics dynamics(int points);

  /** Returns the number of steps that the integrator takes in an interval. */
  int substeps();

  /** Turns θ with weights on the bases into θ with weights on their features. */
  double[] onFeatures(double[] theta);

  /** Returns the fit at another point of a search. */
  ParametricFit at(double[] theta, List<Segment> rows, Noise level);

  /** Returns the fit at the mean of an ensemble of θ, whose weights are on the features. */
  ParametricFit at(WeightDraws ensemble);

  /** Returns the fit with as many sub-steps as its θ needs, and no fewer than it has. */
  ParametricFit resolved();

  /** Returns the fit with the rows, the noise and the sub-steps that suit its θ. */
  ParametricFit settled();

  /** Returns the model of whole rows at this θ, as if that were certain. */
  ParametricModel certain();

  /** Returns that model as the columns see it. */
  default Surrogate model() {
    return HiddenStateModel.of(certain(), List.of(), noise(), record());
  }

  /**
   * Returns the model of a fit that ends here, and reports on it.
   *
   * @param deviations the standard deviation of each unknown constant
   * @param draws equally likely θ, with weights on the features
   */
  Surrogate finish(double[] deviations, WeightDraws draws);
}
