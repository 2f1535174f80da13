package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.statespace.Segment;
import org.rafda.statespace.learning.ParametricForm;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.validation.Validation;

/**
 * Chooses between the two ways to fit equations. An {@link ExactFit} heeds all that the user knows,
 * and searches widely. A learner's fit allows model error, and so can follow chaos and long
 * records.
 */
record FitChoice(Specification specification, Training training) {
  /**
   * With more rows or variables than these, a learner finds for itself whether it needs model
   * error, and far sooner than an exact fit can be tried.
   */
  private static final int MOST_ROWS = 200;

  private static final int MOST_VARIABLES = 16;

  Surrogate fit(Function<ParametricForm, Surrogate> withModelError) {
    TypedEquations equations = specification.equations();
    boolean exact = specification.settings().exact().orElse(false);
    boolean inexact = !specification.settings().exact().orElse(true);
    boolean possible =
        specification.perTrial().isEmpty() && kept().getMin() >= Validation.FEWEST_ROWS;
    boolean faithful = possible && unheeded().isEmpty() && stranded() == 0;
    boolean large =
        training.trajectories().stream().anyMatch(rows -> rows.rows() > MOST_ROWS)
            || equations.laws().size() > MOST_VARIABLES;
    boolean guessed = specification.unguessed() == 0;
    if (!equations.learned().isEmpty()
        || training.problem().noise().filter(noise -> !noise.isDiagonal()).isPresent()
        || (inexact && !possible)
        || (large && guessed && (inexact || faithful) && !equations.hasMovingJump())) {
      return withModelError.apply(specification);
    }
    Optional<ExactFit> found = ExactFit.of(specification, training, large);
    if (found.isEmpty() && (exact || !possible)) {
      throw new DivergenceException(
          1,
          "no start gave the rows a finite likelihood: the equations blow up or are undefined, or give a value that the noise rules out",
          "check them, the guesses and bounds under unknowns, and the values under initial and start");
    }
    if (found.isEmpty()) {
      return withModelError.apply(specification);
    }
    ExactFit best = found.get();
    List<ColumnFit> columns = best.shooting().compare(best.paths());
    boolean follows = columns.stream().allMatch(ColumnFit::follows);
    boolean errs = columns.stream().anyMatch(ColumnFit::showsModelError);
    if (inexact || (possible && large && !follows && errs)) {
      return withModelError.apply(follows ? best.asGuesses() : specification);
    }
    if (faithful && errs) {
      training.findings().note("No exact solution leaves mere noise, so model error is allowed.");
      try {
        return withModelError.apply(follows || !guessed ? best.asGuesses() : specification);
      } catch (DivergenceException failure) {
        training.findings().warn("the fit with model error failed, so this is the exact one");
      }
    }
    return best.finish(training);
  }

  /**
   * A filter needs enough values of every column to tell model error from noise, close together.
   */
  private LongSummaryStatistics kept() {
    return values(Segment.cut(training.trajectories(), 1).stream().map(Segment::observed).toList());
  }

  /** Returns the number of values that lie beside long gaps, which a filter leaves out. */
  private long stranded() {
    return values(training.trajectories()).getSum() - kept().getSum();
  }

  /** Refuses a fit with model error that cannot be made, and warns of what one would leave out. */
  void checkModelError() {
    String remedy =
        "; an exact fit, by the default learner and with no learned(...), has no such limit";
    if (!specification.perTrial().isEmpty()) {
      throw new InvalidInputException(
          "a fit with model error takes no unknown for each trial" + remedy);
    }
    if (kept().getMin() < 2) {
      throw new InvalidInputException(
          "a fit with model error needs values of each column outside gaps of more than %s rows%s"
              .formatted(Segment.LONGEST_GAP, remedy));
    }
    Findings findings = training.findings();
    if (stranded() > 0) {
      findings.warn(
          "a fit with model error leaves out the values beside long gaps, here %s%s"
              .formatted(stranded(), remedy));
    }
    if (!unheeded().isEmpty()) {
      findings.warn(
          "a fit with model error does not heed " + String.join(" or ", unheeded()) + remedy);
    }
  }

  /** Counts the values of each column. */
  private LongSummaryStatistics values(List<Series> trajectories) {
    return IntStream.range(0, training.problem().variables())
        .mapToLong(v -> Rows.present(trajectories, v).count())
        .summaryStatistics();
  }

  /** Returns the keys that a fit with model error cannot heed. */
  private List<String> unheeded() {
    List<String> keys = new ArrayList<>();
    if (specification.settings().exact().orElse(false)) {
      keys.add("exact");
    }
    if (!specification.initial().isEmpty()) {
      keys.add("initial");
    }
    if (training.problem().errors().stream()
        .anyMatch(noise -> !noise.likelihood().isGaussian() || noise.sizeColumn().isPresent())) {
      keys.add("observations.errors, beyond a variance");
    }
    return keys;
  }
}
