package org.rafda.forecasting.internal.baselines;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Workers;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** The baselines, tuned and scored on held-out rows. */
public final class Scoreboard {

  /** The name of the only baseline that is not linear. */
  public static final String ANALOGUES = "analogues";

  /** The name of the tuned linear baseline. */
  public static final String AUTOREGRESSION = "autoregression";

  private final Map<String, Candidate> baselines = new LinkedHashMap<>();

  /** Tunes and scores the baselines. One for which there are too few rows is left out. */
  public Scoreboard(Validation validation) {
    Workers serial = Workers.serial();
    baselines.put(
        "persistence", validation.attempt(new Recipe("the last row", new Persistence()), serial));
    Candidate mean = validation.attempt(new Recipe("the training mean", new Mean()), serial);
    baselines.put("mean", mean);
    if (Double.isNaN(mean.score())) {
      throw new InvalidInputException("too few values to test a model: the later rows have none");
    }
    autoregression(validation).ifPresent(best -> baselines.put(AUTOREGRESSION, best));
    new Analogues(new Analogues.Settings(Optional.empty(), Optional.empty()))
        .choose(validation)
        .ifPresent(best -> baselines.put(ANALOGUES, best));
  }

  /** Returns the name of the baseline with the least error; of the simplest, in a tie. */
  public String bestBaseline() {
    return best(baselines.keySet().stream());
  }

  /** Returns the name of the best of persistence, the mean and the autoregression. */
  public String bestLinear() {
    return best(baselines.keySet().stream().filter(Scoreboard::isLinear));
  }

  private String best(Stream<String> names) {
    return names.min(Comparator.comparingDouble(name -> get(name).score())).orElseThrow();
  }

  /** Returns the autoregression with all its settings chosen, if there are rows enough. */
  public static Optional<Candidate> autoregression(Validation validation) {
    return new Autoregression(new Autoregression.Settings(Optional.empty(), Optional.empty()))
        .choose(validation);
  }

  /** Tells whether a name is a linear baseline's. */
  public static boolean isLinear(String name) {
    return List.of("persistence", "mean", AUTOREGRESSION).contains(name);
  }

  /** Tells whether a name is a baseline's. */
  public static boolean isBaseline(String name) {
    return isLinear(name) || name.equals(ANALOGUES);
  }

  /** Returns the baselines by name, the simplest first. */
  public Map<String, Candidate> baselines() {
    return Collections.unmodifiableMap(baselines);
  }

  /** Returns the baseline of a name that is on the board. */
  public Candidate get(String name) {
    return Objects.requireNonNull(baselines.get(name), name);
  }

  /** Writes a number to three significant figures. */
  public static String figure(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }
}
