package org.rafda.forecasting.internal.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Workers;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Entry.Role;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** The baselines that every model is set beside. */
public final class Baselines {
  private Baselines() {}

  /**
   * Tunes and scores them, the simplest first. One for which there are too few rows is left out.
   */
  public static List<Entry> of(Validation validation) {
    Workers serial = Workers.serial();
    Candidate last = validation.attempt(new Recipe("the last row", new Persistence()), serial);
    Candidate mean = validation.attempt(new Recipe("the training mean", new Mean()), serial);
    if (Double.isNaN(mean.score())) {
      throw new InvalidInputException("too few values to test a model: the later rows have none");
    }
    List<Entry> entries = new ArrayList<>();
    entries.add(new Entry("persistence", Role.NAIVE, last));
    entries.add(new Entry("mean", Role.NAIVE, mean));
    linear(validation)
        .ifPresent(best -> entries.add(new Entry("autoregression", Role.LINEAR, best)));
    new Analogues(Optional.empty(), Optional.empty())
        .choose(validation)
        .ifPresent(best -> entries.add(new Entry("analogues", Role.LOOK_UP, best)));
    return entries;
  }

  /** Returns the autoregression with all its settings chosen, if there are rows enough. */
  public static Optional<Candidate> linear(Validation validation) {
    return new Autoregression(Optional.empty(), Optional.empty()).choose(validation);
  }
}
