package org.rafda.statespace.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.rafda.api.DivergenceException;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/**
 * Candidates from several sources, all scored on the same folds. Each source begins with a cheap
 * try, and gets more time only while it is within reach of the leader. One thread uses it.
 */
public final class Search {
  /**
   * An error, over the variance, below which a setting can move it by orders of magnitude. The
   * ratio of two such errors says little.
   */
  public static final double TINY = 1e-4;

  /** The multiple of the leader's error within which a candidate is worth more work. */
  public static final double REACH = 2;

  private record Step(Stage stage, String family, Runnable work) {}

  private final Validation validation;
  private final Optional<Grid> grid;
  private final Map<String, Number> settings;
  private final List<Entry> entries;

  private final Map<String, Function<Validation, Optional<Candidate>>> tunings = new HashMap<>();
  private final List<Step> agenda = new ArrayList<>();
  private String family = "";
  private double leadBeforeStage;
  private boolean ended;

  /**
   * Begins a search.
   *
   * @param baselines scored on the same folds; at least one is linear
   * @param grid where the columns lie, or seem to
   * @param settings the numbers among the settings of {@code auto}, by their keys
   */
  public Search(
      Validation validation,
      List<Entry> baselines,
      Optional<Grid> grid,
      Map<String, Number> settings) {
    this.validation = validation;
    this.grid = grid;
    this.settings = Map.copyOf(settings);
    entries = new ArrayList<>(baselines);
  }

  /** Returns a search on another view of the same folds, in which these entries are the rivals. */
  public Search on(Validation other) {
    return new Search(other, entries, grid, settings);
  }

  /** Runs sources, each under its family's name, until all are done or none could do better. */
  public void run(Map<String, CandidateSource> sources) {
    sources.forEach((name, source) -> later(source.stage(), name, () -> source.screen(this)));
    List<Stage> stages = List.of(Stage.values());
    for (Stage stage : stages) {
      leadBeforeStage = leader().score();
      // A step may add others.
      for (int k = 0; k < agenda.size() && !hasEnded(); k++) {
        if (agenda.get(k).stage() == stage) {
          take(agenda.get(k));
        }
      }
      validation.training().progress().accept((stages.indexOf(stage) + 1.0) / stages.size());
    }
  }

  private void take(Step step) {
    family = step.family();
    try {
      step.work().run();
    } catch (DivergenceException | InvalidInputException failure) {
      validation.training().findings().note("`" + family + "` is out: " + failure.getMessage());
    }
  }

  /** Returns the folds on which every candidate must be scored. */
  public Validation validation() {
    return validation;
  }

  /** Returns where the columns lie, or seem to. */
  public Optional<Grid> grid() {
    return grid;
  }

  /** Returns a number among the settings of {@code auto}, such as {@code budget}. */
  public Optional<Number> setting(String key) {
    return Optional.ofNullable(settings.get(key));
  }

  /** Returns the name of the family that is at work. */
  public String family() {
    return family;
  }

  /** Enters a model of that family. */
  public void enter(Candidate candidate) {
    enter(new Entry(family, Entry.Role.MODEL, candidate));
  }

  /** Enters a candidate of any family, in any role. */
  public void enter(Entry entry) {
    entries.add(entry);
  }

  /**
   * Enters a cheap try, and leaves further work to be done if that stays within reach. All are
   * judged before any such work, so that no cheap try is measured against another's further work.
   */
  public void refine(Candidate first, Runnable further) {
    enter(first);
    later(
        Stage.REFINEMENT,
        () -> {
          if (first.score() <= REACH * leadBeforeStage || first.score() < TINY) {
            further.run();
          }
        });
  }

  /** Leaves work for this stage or a later one. */
  public void later(Stage stage, Runnable work) {
    later(stage, family, work);
  }

  /** Leaves work whose candidates go by another name than their source's. */
  public void later(Stage stage, String name, Runnable work) {
    agenda.add(new Step(stage, name, work));
  }

  /** Has the settings of a family chosen again, once the later folds may be seen. */
  public void tuneAgain(String name, Function<Validation, Optional<Candidate>> tuning) {
    tunings.put(name, tuning);
  }

  /** Returns what takes an entry's place on all the folds, if it is the best of such a family. */
  public Optional<Entry> tunedAgain(Entry entry, Validation all) {
    return Optional.ofNullable(tunings.get(entry.family()))
        .filter(tuning -> bestOfEachFamily().contains(entry))
        .flatMap(tuning -> tuning.apply(all))
        .map(entry::with);
  }

  /** Ends the search once the work in hand is done. */
  public void end() {
    ended = true;
  }

  /** Tells whether no more work will begin. */
  public boolean hasEnded() {
    return ended || leader().role() == Entry.Role.LAW;
  }

  /** Tells whether a candidate is near enough to the leader to be worth more work. */
  public boolean isWithinReach(Candidate candidate) {
    return candidate.score() <= REACH * leader().score();
  }

  /** Returns the entries, in the order in which they came. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Returns the entry with the least error; the first, in a tie. */
  public Entry leader() {
    return Collections.min(entries, Entry.BEST_FIRST);
  }

  /** Returns the best linear baseline of all the rows. */
  public Entry baseline() {
    return Entry.bestLinear(entries);
  }

  /** Returns each family's best entry of all the rows. */
  public List<Entry> bestOfEachFamily() {
    Map<String, Entry> best = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (!entry.recent()) {
        best.merge(entry.family(), entry, BinaryOperator.minBy(Entry.BEST_FIRST));
      }
    }
    return List.copyOf(best.values());
  }
}
