package org.rafda.forecasting.internal.auto;

import jakarta.inject.Inject;
import org.rafda.api.Grid;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.search.Stage;
import org.rafda.statespace.start.Start;
import org.rafda.statespace.validation.Validation;

/** The ridge regressions: those that the sites of a grid share, and those on a window of rows. */
public record RidgeSource(LearnerFactory factory) implements CandidateSource {
  /** More columns than this are beyond every model but the local ones. */
  static final int MOST_COLUMNS = 128;

  /** The most features of a regression, unless the user gives their number. */
  static final int MOST_FEATURES = 2000;

  /** The factor by which a model must beat the linear baseline to be far ahead. */
  private static final double DECISIVE = 10;

  static final String RIDGE = "standard:ridge";

  @Inject
  public RidgeSource {}

  @Override
  public void check(Problem problem, Objections objections) {
    new GivenParts(factory).check(RIDGE, problem.withEvenRows());
  }

  @Override
  public void screen(Search search) {
    GivenParts given = new GivenParts(factory);
    if (given.isEmpty()) {
      search.grid().ifPresent(grid -> search.later(stage(), "local", () -> tryLocal(search, grid)));
    }
    search.later(Stage.SCREENING, () -> new RidgeSearch(search, factory, given).screen());
  }

  /** If shared weights win by far, models that share nothing need not be tried. */
  private void tryLocal(Search search, Grid grid) {
    Validation validation = search.validation();
    if (!isDecided(search)) {
      validation
          .best(new LocalRegressions(grid, factory).recipes(validation.training().problem()), 1)
          .forEach(raw -> search.enter(Start.choose(validation, raw).candidate()));
    }
    if (isDecided(search) || validation.variables() > MOST_COLUMNS) {
      search.end();
    }
  }

  private static boolean isDecided(Search search) {
    Entry leader = search.leader();
    return !leader.isBaseline() && DECISIVE * leader.score() < search.baseline().score();
  }

  @Override
  public Stage stage() {
    return Stage.LOCAL_REGRESSIONS;
  }

  @Override
  public boolean takesInputs() {
    return true;
  }

  @Override
  public boolean keepsGivenParts() {
    return true;
  }
}
