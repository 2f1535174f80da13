package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.Stored;

/**
 * A change of the columns under which a model is learned, and the way back: scaling, differences,
 * logarithms or modes. It is immutable. {@link Transformed} shows such a model in the data's own
 * columns, and is stored under the transform's format.
 *
 * <p>A batch of rows is {@code [column][point]}.
 */
public interface ColumnTransform extends Stored {
  /** Returns the number of columns in the data. */
  int columns();

  /** Returns the number of earlier rows that a transformed row depends on: 0 or 1. */
  default int lag() {
    return 0;
  }

  /**
   * Tells whether each column has one transformed column, and either value gives the other. A batch
   * is then transformed in place. By default that holds unless there is a lag.
   */
  default boolean isPointwise() {
    return lag() == 0;
  }

  /** Returns transformed rows, fewer by the {@link #lag}, with the same times. */
  Series apply(Series rows);

  /** Returns the problem of such rows. */
  Problem apply(Problem problem);

  /**
   * Returns a run on such rows.
   *
   * @throws InvalidInputException if none is left
   */
  default Training apply(Training training) {
    List<Series> rows =
        training.trajectories().stream()
            .filter(series -> series.rows() > lag())
            .map(this::apply)
            .toList();
    if (rows.isEmpty()) {
      throw new InvalidInputException("too few rows: no trajectory has two");
    }
    return training.withProblem(apply(training.problem())).withTrajectories(rows);
  }

  /** Transforms whole rows that are laid end to end. */
  default double[] apply(double[] window) {
    double[][] rows = new double[window.length / columns()][];
    Arrays.setAll(rows, n -> Arrays.copyOfRange(window, n * columns(), (n + 1) * columns()));
    Series own = apply(Series.of(rows));
    return own.state(own.rows() - 1, own.rows());
  }

  /** Returns the inputs as the model sees them. */
  default Forcing apply(Forcing forcing) {
    return forcing;
  }

  /** Overwrites whatever a batch of rows alone tells of their transforms. */
  void apply(double[][] rows, double[][] transformed);

  /** Replaces a batch of rows by those that follow them, given the transforms of those. */
  void restore(double[][] transformed, double[][] rows);

  /** Returns the row that a transformed one stands for. It is asked only where there is no lag. */
  double[] restore(double[] transformed);

  /** Returns the model's step in the data's columns, if the transform has exact derivatives. */
  default Optional<Dynamics> around(Dynamics step) {
    return Optional.empty();
  }
}
