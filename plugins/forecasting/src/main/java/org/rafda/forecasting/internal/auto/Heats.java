package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rafda.api.Grid;
import org.rafda.forecasting.internal.baselines.EchoStateNetwork;
import org.rafda.forecasting.internal.baselines.GaussianProcess;
import org.rafda.forecasting.internal.baselines.KernelSearch;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Validation;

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

  /**
   * A regression that has had its cheap try.
   *
   * @param further what enters its costly candidates
   */
  private record Screened(String family, Candidate first, Runnable further) {}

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
    List<Screened> regressions = screenRegressions();
    progress.accept(0.35);
    // Only the state-space models use uneven times, so a regression on such rows says little of
    // them.
    if (race.favoursDynamics()
        || regressions.isEmpty()
        || !validation.training().problem().isEven()) {
      tryStateSpace();
    }
    if (race.hasExactLeader()) {
      return;
    }
    progress.accept(0.5);
    // All are judged first, so that no cheap try is measured against another's further work.
    regressions.stream().filter(this::isPromising).toList().forEach(each -> each.further().run());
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

  private List<Screened> screenRegressions() {
    List<Screened> screened = new ArrayList<>();
    if (competes(GaussianProcess.NAME) && recipes.isFree()) {
      screenProcesses().ifPresent(screened::add);
    }
    if (competes(Recipes.ESN) && recipes.isFree()) {
      screenNetworks().ifPresent(screened::add);
    }
    if (competes(Recipes.RIDGE)) {
      RidgeCandidates search = new RidgeCandidates(validation, recipes, settings);
      search
          .screen()
          .ifPresent(
              first ->
                  screened.add(new Screened(Recipes.RIDGE, first, () -> refine(search, first))));
    }
    screened.forEach(each -> race.enter(each.family(), each.first()));
    return screened;
  }

  private Optional<Screened> screenProcesses() {
    GaussianProcess processes = GaussianProcess.withDefaults();
    // The third quarter of a short record is too little to choose its settings by.
    if (Validation.isShort(validation.training())) {
      race.tuneAgain(GaussianProcess.NAME, all -> processes.screen(all).finish());
    }
    KernelSearch search = processes.screen(validation);
    Runnable further =
        () -> search.finish().ifPresent(mean -> race.enter(GaussianProcess.NAME, mean));
    return search.best().map(first -> new Screened(GaussianProcess.NAME, first, further));
  }

  private Optional<Screened> screenNetworks() {
    EchoStateNetwork networks = EchoStateNetwork.withDefaults();
    GridSearch search = networks.screen(validation);
    Runnable further =
        () -> networks.enlarge(validation, search).forEach(each -> race.enter(Recipes.ESN, each));
    return search.best().map(first -> new Screened(Recipes.ESN, first, further));
  }

  private boolean isPromising(Screened regression) {
    // No start of ridge's search is set up for inputs, so it says little of its reach with them.
    return race.isWithinReach(regression.first())
        || regression.first().score() < Race.TINY
        || (regression.family().equals(Recipes.RIDGE) && validation.inputs() > 0);
  }

  private void refine(RidgeCandidates regressions, Candidate first) {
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
