package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;
import org.rafda.forecasting.internal.baselines.Scoreboard;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/** The candidates that the race leaves, scored on all the folds and weighted. */
final class Finalists {
  private final Validation validation;

  /** The origins on which the race was run, which are the first. */
  private final int raced;

  private final List<Entry> entries = new ArrayList<>();
  private final double[] weights;

  private final double[] racedWeights;
  private final List<Errors> unseen;

  Finalists(Race race, Validation validation, int most) {
    this.validation = validation;
    raced =
        race.validation().equals(validation)
            ? 0
            : validation.folds().stream()
                .limit(race.validation().folds().size())
                .mapToInt(fold -> fold.origins().size())
                .sum();
    List<Entry> before = race.finalists(most);
    Entry[] extended = new Entry[before.size()];
    // The leader is often the one costly model, so it has all the threads to itself.
    int leader = before.indexOf(race.leader());
    IntConsumer extension = k -> extended[k] = before.get(k).with(extend(before.get(k), race));
    int[] others = IntStream.range(0, extended.length).filter(k -> k != leader).toArray();
    extension.accept(leader);
    validation.training().workers().forEach(others.length, k -> extension.accept(others[k]));
    unseen = Arrays.stream(extended).map(entry -> entry.candidate().errors().from(raced)).toList();
    // The others could only blur a law, so it is weighed against the baseline alone.
    int law = race.hasExactLeader() ? leader : -1;
    racedWeights = weigh(before, race.baseline(), law, race.validation(), most);
    for (int k = 0; k < extended.length; k++) {
      entries.add(
          race.tunedAgain(before.get(k), validation).map(extended[k]::with).orElse(extended[k]));
    }
    Entry baseline =
        entries.stream()
            .filter(entry -> Scoreboard.isLinear(entry.family()) && !entry.recent())
            .min(Entry.BEST_FIRST)
            .orElseThrow();
    boolean stillLeads =
        law >= 0 && entries.get(law).equals(Collections.min(entries, Entry.BEST_FIRST));
    weights = weigh(entries, baseline, stillLeads ? law : -1, validation, most);
  }

  private static double[] weigh(
      List<Entry> all, Entry baseline, int law, Validation folds, int most) {
    Entry best = Collections.min(all, Entry.BEST_FIRST);
    if (!folds.training().problem().isEven() && isContinuous(best)) {
      // A map would tie the mean to one step.
      return all.stream().mapToDouble(entry -> entry.equals(best) ? 1 : 0).toArray();
    }
    List<Entry> open = law < 0 ? all : List.of(baseline, all.get(law));
    double[] shares = ModelSelection.weights(open, baseline, folds, most);
    return all.stream()
        .mapToDouble(entry -> open.contains(entry) ? shares[open.indexOf(entry)] : 0)
        .toArray();
  }

  private static boolean isContinuous(Entry entry) {
    return entry.candidate().fits().get(0).isContinuous();
  }

  /** A loser is not fitted again: its last model forecasts the later folds too. */
  private Candidate extend(Entry entry, Race race) {
    Candidate candidate = entry.candidate();
    List<Surrogate> fits = new ArrayList<>(candidate.fits());
    if (race.isWithinReach(candidate) || Scoreboard.isLinear(entry.family())) {
      try {
        return validation.extend(candidate.recipe(), fits, validation.training().workers());
      } catch (InvalidInputException | DivergenceException unfit) {
        // The model that it has must serve.
      }
    }
    while (fits.size() < validation.folds().size()) {
      fits.add(fits.get(fits.size() - 1));
    }
    return validation.score(candidate.recipe(), fits);
  }

  /** Returns the entries, best first. */
  List<Entry> ranked() {
    return entries.stream().sorted(Entry.BEST_FIRST).toList();
  }

  double weight(Entry entry) {
    return weights[entries.indexOf(entry)];
  }

  /** Returns the entries, with the best of each family before the rest. */
  List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Tells whether any origins were held back from the race. */
  boolean haveUnseenOrigins() {
    return raced > 0;
  }

  /** Returns an entry's errors at those origins, with the settings that the race gave it. */
  Errors unseenErrors(Entry entry) {
    return unseen.get(entries.indexOf(entry));
  }

  /** Returns the errors there of the weights that the race's own folds give. */
  Errors unseenErrorsOfMean() {
    return Errors.mean(unseen, racedWeights);
  }
}
