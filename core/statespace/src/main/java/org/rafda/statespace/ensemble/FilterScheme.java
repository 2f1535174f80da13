package org.rafda.statespace.ensemble;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.model.Wiring;
import org.rafda.api.report.Findings;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.ObservationModel.Taper;

/** A filter with its localisation and inflation, for learning and for state estimation alike. */
public record FilterScheme(Filter filter, Localisation localisation, Inflation inflation) {
  private static final String NO_GEOMETRY =
      "this localisation needs variables that lie in space, and these do not; use the localisation none, or give measured data a --grid";

  /** Stands for the geometry of variables that do not lie in space. */
  public static final Geometry NOWHERE =
      (a, b) -> {
        throw new InvalidInputException(NO_GEOMETRY);
      };

  /** Objects to parts that cannot work together. */
  public void check(Objections objections) {
    filter.objectionTo(localisation).ifPresent(reason -> objections.add("localisation", reason));
  }

  /** Objects to noise that the parts cannot work with, and to distances where there are none. */
  public void check(Problem problem, Objections objections) {
    try {
      for (int v = 0; problem.geometry().isEmpty() && v < problem.variables(); v++) {
        localisation.stateTaper(NOWHERE, v, 0);
        localisation.weightTaper(NOWHERE, v, 0);
      }
    } catch (InvalidInputException askedForDistance) {
      objections.add("localisation", NO_GEOMETRY);
    }
    Covariance noise = problem.noise().orElse(Covariance.scalar(problem.variables(), 1));
    if (IntStream.range(0, noise.size()).anyMatch(v -> noise.variance(v) == 0)) {
      objections.add(
          "",
          "a filter needs observations.noise-variance above 0; for exact data give a small one, or use the learner ridge");
    }
    if (!noise.isDiagonal() && (localisation.tapersStates() || localisation.tapersWeights())) {
      objections.add(
          "localisation",
          "a taper needs uncorrelated observation noise; use the localisation none");
    }
  }

  /** Returns one whole analysis step, inflation included, that reports for both. */
  public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
    return analysis(ensemble, ensemble, random);
  }

  /** Returns that step, where the inflation sees only a part of the ensemble's variables. */
  @SuppressWarnings("UnnecessaryMethodReference") // It hides the filter's report.
  public Analysis analysis(Ensemble ensemble, Ensemble part, RandomGenerator random) {
    Analysis filtered = filter.analysis(ensemble, random);
    // The inflation gets the step alone, so that the filter reports once whatever it does.
    Analysis inflated = inflation.around(part, filtered::run);
    return new Analysis() {
      @Override
      public void run() {
        inflated.run();
      }

      @Override
      public void report(Findings findings) {
        filtered.report(findings);
        inflated.report(findings);
      }
    };
  }

  /**
   * Returns the observations of a wiring's states.
   *
   * <p>Weights that sites share are updated by every observation. With a taper, each part of the
   * field corrects them as if it were alone, and the sum of those corrections would overshoot. So
   * their taper is the mean of the states', which gives them the mean correction.
   */
  public ObservationModel observe(
      int[] positions, Covariance noise, Problem problem, Wiring wiring) {
    Geometry geometry = problem.geometry().orElse(NOWHERE);
    int columns = positions.length;
    Taper states =
        taper(geometry, entry -> entry % wiring.variables(), IntStream.range(0, columns).toArray());
    double share = wiring.sites() > 1 && localisation.tapersStates() ? mean(states, columns) : 1;
    return ObservationModel.of(positions, noise)
        .withTapers(
            states,
            (row, column) ->
                wiring.sites() > 1 ? share : localisation.weightTaper(geometry, row, column));
  }

  private static double mean(Taper taper, int columns) {
    double sum = 0;
    for (int v = 0; v < columns; v++) {
      for (int column : taper.support(v, columns)) {
        sum += taper.between(v, column);
      }
    }
    return sum / columns / columns;
  }

  /** Returns observations of states alone, each entry of which lies at {@code site(entry)}. */
  public ObservationModel observe(
      int[] positions, Covariance noise, Geometry geometry, IntUnaryOperator site) {
    return ObservationModel.of(positions, noise)
        .withTapers(
            taper(geometry, site, Arrays.stream(positions).map(site).toArray()), Taper.NONE);
  }

  /** Returns the taper between the entries of a state and columns that lie at some places. */
  private Taper taper(Geometry geometry, IntUnaryOperator placeOfEntry, int[] places) {
    if (!localisation.tapersStates()) {
      return Taper.NONE;
    }
    boolean aligned = Arrays.equals(places, IntStream.range(0, places.length).toArray());
    return new Taper() {
      @Override
      public double between(int entry, int column) {
        return localisation.stateTaper(geometry, placeOfEntry.applyAsInt(entry), places[column]);
      }

      @Override
      public int[] support(int entry, int columns) {
        return aligned
                && geometry instanceof Grid grid
                && Math.pow(2 * localisation.reach() + 1, grid.axes()) < grid.points()
            ? withinReach(grid, placeOfEntry.applyAsInt(entry), columns)
            : Taper.super.support(entry, columns);
      }
    };
  }

  /** Returns every field at the points in a box about a place. */
  private int[] withinReach(Grid grid, int place, int columns) {
    int reach = (int) localisation.reach();
    int side = 2 * reach + 1;
    return IntStream.range(0, grid.axes() == 1 ? side : side * side)
        .mapToObj(i -> Arrays.copyOf(new int[] {i % side - reach, i / side - reach}, grid.axes()))
        .mapToInt(steps -> grid.neighbour(place - grid.field(place), steps))
        .filter(first -> first >= 0)
        .flatMap(first -> IntStream.range(first, Math.min(columns, first + grid.fields())))
        .distinct()
        .sorted()
        .toArray();
  }
}
