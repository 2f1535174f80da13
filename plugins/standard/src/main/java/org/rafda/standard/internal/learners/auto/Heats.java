package org.rafda.standard.internal.learners.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.rafda.api.Grid;
import org.rafda.standard.internal.learners.baselines.EchoStateNetwork;
import org.rafda.standard.internal.learners.baselines.GaussianProcess;
import org.rafda.standard.internal.learners.baselines.KernelSearch;
import org.rafda.standard.internal.learners.validation.Candidate;
import org.rafda.standard.internal.learners.validation.GridSearch;
import org.rafda.standard.internal.learners.validation.Validation;

/**
 * The order of a race. The families are tried in order of cost, first cheaply and then further, and
 * it ends as soon as one explains the rows exactly.
 */
final class Heats {
  private final Race race;
  private final Validation validation;
  private final Recipes recipes;
  private final Auto.Settings settings;
  private final StateSpaceCandidates stateSpace;

  /** Whether the vector fields of our own choosing compete. */
  private final boolean fields;

  Heats(Race race, Recipes recipes, Auto.Settings settings) {
    this.race = race;
    this.recipes = recipes;
    this.settings = settings;
    validation = race.validation();
    stateSpace = new StateSpaceCandidates(race, recipes);
    fields = competes(StateSpaceCandidates.FIELD) && recipes.isFree();
  }

  private boolean competes(String learner) {
    return settings.learners().contains(learner);
  }

  void run(Optional<Grid> grid) {
    DoubleConsumer progress = validation.training().progress();
    progress.accept(0.1);
    if (grid.isPresent() && recipes.isFree() && settleLocally(grid.get())) {
      return;
    }
    if (fields) {
      stateSpace.tryLaws();
    }
    if (race.hasExactLeader()) {
      return;
    }
    progress.accept(0.2);
    List<Runnable> furtherWork = screenRegressions();
    progress.accept(0.35);
    // Only the state-space models use uneven times, so a regression on such rows says little of
    // them.
    if (race.favoursDynamics()
        || furtherWork.isEmpty()
        || !validation.training().problem().isEven()) {
      tryStateSpace();
    }
    if (race.hasExactLeader()) {
      return;
    }
    progress.accept(0.5);
    furtherWork.forEach(Runnable::run);
    race.tryRecentRows();
  }

  /** Tries the models whose sites share their weights, and tells whether that ends the race. */
  private boolean settleLocally(Grid grid) {
    LocalCandidates local = new LocalCandidates(grid, validation.training().problem());
    if (fields) {
      local.tryLaws(race, stateSpace);
    }
    if (competes(Recipes.RIDGE) && !LocalCandidates.haveWon(race)) {
      local.tryRegressions(race);
    }
    return LocalCandidates.haveWon(race) || validation.variables() > Reduction.MOST_COLUMNS;
  }

  private void tryStateSpace() {
    List<String> named = new ArrayList<>(settings.learners());
    named.removeAll(Recipes.REGRESSIONS);
    if (fields) {
      named.remove(StateSpaceCandidates.FIELD);
      stateSpace.tryCostlyModels();
    }
    stateSpace.tryNamed(named);
  }

  /** Gives each regression its cheap try, and returns their further work. */
  private List<Runnable> screenRegressions() {
    List<Runnable> further = new ArrayList<>();
    if (competes(GaussianProcess.NAME) && recipes.isFree()) {
      KernelSearch search = GaussianProcess.withDefaults().screen(validation);
      further.add(
          enter(GaussianProcess.NAME, search.best(), () -> search.finish().stream().toList()));
      // A third quarter of few rows is too little to choose its settings by.
      if (Validation.isShort(validation.training())) {
        race.tuneAgain(
            GaussianProcess.NAME, all -> GaussianProcess.withDefaults().screen(all).finish());
      }
    }
    if (competes(Recipes.ESN) && recipes.isFree()) {
      EchoStateNetwork networks = EchoStateNetwork.withDefaults();
      GridSearch search = networks.screen(validation);
      further.add(enter(Recipes.ESN, search.best(), () -> networks.enlarge(validation, search)));
    }
    if (competes(Recipes.RIDGE)) {
      RidgeCandidates regressions = new RidgeCandidates(validation, recipes, settings);
      regressions
          .screen()
          .ifPresent(
              first -> {
                race.enter(Recipes.RIDGE, first);
                further.add(() -> refine(regressions, first));
              });
    }
    return further;
  }

  /**
   * Enters a family's first try, and returns what enters its further ones if it is then within
   * reach.
   */
  private Runnable enter(
      String family, Optional<Candidate> first, Supplier<List<Candidate>> further) {
    first.ifPresent(best -> race.enter(family, best));
    return () -> {
      if (first.filter(race::isWithinReach).isPresent()) {
        further.get().forEach(each -> race.enter(family, each));
      }
    };
  }

  private void refine(RidgeCandidates regressions, Candidate first) {
    // No start of this search is set up for inputs, so it says little of its reach with them.
    if (!race.isWithinReach(first) && validation.inputs() == 0) {
      return;
    }
    regressions
        .descend()
        .filter(best -> !best.equals(first))
        .ifPresent(best -> race.enter(Recipes.RIDGE, best));
    if (race.favoursDynamics()) {
      List<Candidate> large = regressions.enlarge();
      large.forEach(each -> race.enter(Recipes.RIDGE, each));
      if (large.contains(race.leader().candidate())) {
        regressions.enlargeAgain().forEach(each -> race.enter(Recipes.RIDGE, each));
      }
    }
  }
}
