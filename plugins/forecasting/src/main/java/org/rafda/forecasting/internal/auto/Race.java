package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.forecasting.internal.baselines.Scoreboard;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/**
 * The candidates so far, all scored on the same folds. Each family begins with a cheap try, and
 * gets more time only while it is within reach of the leader.
 */
final class Race {
  /**
   * An error, over the variance, below which a setting can move it by orders of magnitude. The
   * ratio of two such errors says little.
   */
  static final double TINY = 1e-4;

  /** The multiple of the leader's error within which a candidate is worth more work. */
  private static final double REACH = 2;

  private static final int MOST_HALVINGS = 3;

  private final Validation validation;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Candidate> exact = new HashSet<>();
  private final Entry baseline;
  private final Map<String, Function<Validation, Optional<Candidate>>> tunings = new HashMap<>();

  /** Begins with the baselines. */
  Race(Validation validation) {
    this.validation = validation;
    Scoreboard board = new Scoreboard(validation);
    board.baselines().forEach(this::enter);
    baseline = bestOf(board.bestLinear()).orElseThrow();
    tunings.put(Scoreboard.AUTOREGRESSION, Scoreboard::autoregression);
  }

  Validation validation() {
    return validation;
  }

  void enter(String family, Candidate candidate) {
    entries.add(new Entry(family, candidate, false));
  }

  /** Has a family's settings chosen again once the later folds may be seen. */
  void tuneAgain(String family, Function<Validation, Optional<Candidate>> tuning) {
    tunings.put(family, tuning);
  }

  /** Returns what takes an entry's place on all the folds, if it is the best of such a family. */
  Optional<Candidate> tunedAgain(Entry entry, Validation all) {
    return Optional.ofNullable(tunings.get(entry.family()))
        .filter(tuning -> bestOf(entry.family()).equals(Optional.of(entry)))
        .flatMap(tuning -> tuning.apply(all));
  }

  /** Returns the best of persistence, the mean and the autoregression. */
  Entry baseline() {
    return baseline;
  }

  Entry leader() {
    return Collections.min(entries, Entry.BEST_FIRST);
  }

  private Optional<Entry> bestOf(String family) {
    return entries.stream()
        .filter(entry -> entry.family().equals(family) && !entry.recent())
        .min(Entry.BEST_FIRST);
  }

  /** Returns how much a row differs from the last, in mean square over the variance. */
  double firstStepOfPersistence() {
    return bestOf("persistence").orElseThrow().candidate().errors().scoreAt(0);
  }

  /** Runs a family's learner. If it fails the user is told, and the race goes on without it. */
  <T> Optional<T> guarded(String family, Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (DivergenceException | InvalidInputException failure) {
      validation.training().findings().note("`" + family + "` is out: " + failure.getMessage());
      return Optional.empty();
    }
  }

  /** Notes that a candidate left nothing but white noise unexplained in training. */
  void markExact(Candidate candidate) {
    exact.add(candidate);
  }

  /** Tells whether the leader is such a one, which no other model can add to. */
  boolean hasExactLeader() {
    return exact.contains(leader().candidate());
  }

  boolean isWithinReach(Candidate candidate) {
    return candidate.score() <= REACH * leader().score();
  }

  /** Tells whether a model that is not linear leads. */
  boolean favoursDynamics() {
    return !Scoreboard.isLinear(leader().family());
  }

  /**
   * Tries the leader and the autoregression on the later half of their rows, and halves those again
   * for as long as that helps. If one of those then leads, the best of each other family follows.
   */
  void tryRecentRows() {
    Entry leader = leader();
    Map<Boolean, List<Entry>> first =
        bestOfEach().stream()
            .filter(entry -> !entry.family().equals("persistence"))
            .collect(
                Collectors.partitioningBy(
                    entry ->
                        entry.equals(leader) || entry.family().equals(Scoreboard.AUTOREGRESSION)));
    first.getOrDefault(true, List.of()).forEach(this::halve);
    if (leader().recent()) {
      first.getOrDefault(false, List.of()).stream()
          .filter(entry -> entry.score() <= REACH * leader.score())
          .forEach(this::halve);
    }
  }

  private void halve(Entry whole) {
    Candidate best = whole.candidate();
    for (int halvings = 1; halvings <= MOST_HALVINGS; halvings++) {
      String words =
          "the last 1/" + (1 << halvings) + " of the rows: " + whole.candidate().description();
      Optional<Candidate> halved = validation.attempt(best.recipe().recent(words));
      if (halved.isEmpty() || !(halved.get().score() < best.score())) {
        return;
      }
      best = halved.get();
      entries.add(new Entry(whole.family(), best, true));
    }
  }

  private List<Entry> bestOfEach() {
    return entries.stream().map(Entry::family).distinct().flatMap(f -> bestOf(f).stream()).toList();
  }

  /** Returns the best of each family, and up to so many more that are within reach. */
  List<Entry> finalists(int more) {
    Set<Entry> kept = new LinkedHashSet<>(bestOfEach());
    entries.stream()
        .filter(entry -> !kept.contains(entry) && isWithinReach(entry.candidate()))
        .sorted(Entry.BEST_FIRST)
        .limit(more)
        .toList()
        .forEach(kept::add);
    return List.copyOf(kept);
  }
}
