package org.rafda.forecasting.internal.baselines;

import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/** A learner that chooses the settings that were left out by forecasts of held-out rows. */
interface TunedLearner extends Learner {
  /** Returns what the user's messages call its model. */
  String subject();

  /** Returns the best that it finds, unless nothing can be fitted. */
  Optional<Candidate> choose(Validation validation);

  /** Tells the user what it chooses, and learns that from all the rows. */
  @Override
  default Surrogate learn(Training training) {
    String name = subject();
    Validation validation = Validation.rolling(training);
    Candidate chosen =
        choose(validation)
            .orElseThrow(() -> new InvalidInputException("too few consecutive rows for " + name));
    training.findings().note("The best settings for " + name + ": " + chosen.description() + ".");
    return validation.refit(chosen);
  }

  @Override
  default boolean takesInputs() {
    return true;
  }
}
