package org.rafda.estimators.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;

/** An ensemble's trajectories over some cycles: their start, their model errors and their end. */
final class Window {
  final double[][] start;
  final double[][] end;

  private final Run run;
  private final ModelStep plain;
  private final ModelStep noisy;
  private final boolean hasError;

  /** What the model's error adds at each step, oldest first; empty if it has none. */
  private final List<double[][]> errors = new ArrayList<>();

  private int first;
  private int last;

  Window(Run run, int members) {
    this.run = run;
    start = run.firstMembers(members);
    end = Dense.copy(start);
    plain = ModelStep.plain(run, members);
    noisy = ModelStep.noisy(run, members, false, run.random().stream("model noise"));
    hasError = run.hasError();
  }

  int length() {
    return last - first;
  }

  /** Takes in the next cycle, and draws the errors of its step. */
  void extend() {
    last++;
    if (hasError) {
      double[][] error = Dense.copy(end);
      noisy.advance(error, last);
      plain.advance(end, last);
      Matrices.addScaled(-1, end, error);
      errors.add(error);
    }
  }

  /** Moves the start on by one cycle. */
  void shorten() {
    advance(start, first + 1);
    first++;
    if (hasError) {
      errors.remove(0);
    }
  }

  /** Runs the model from the start, and leaves the result in the end. */
  void forecast() {
    run.model().surrogate().refreshBookkeeping(start);
    Matrices.copy(start, end);
    for (int cycle = first + 1; cycle <= last; cycle++) {
      advance(end, cycle);
    }
  }

  private void advance(double[][] states, int cycle) {
    plain.advance(states, cycle);
    if (hasError) {
      Matrices.addScaled(1, errors.get(cycle - first - 1), states);
      run.model().surrogate().refreshBookkeeping(states);
    }
  }

  /** Returns the rows that an analysis adjusts, and that decide the end. */
  double[][] adjusted() {
    return run.estimatedRows(Stream.concat(Stream.<double[][]>of(start), errors.stream()).toList());
  }

  /** Multiplies the trajectories by a matrix along the members. */
  void transform(double[][] matrix) {
    for (double[][] rows : List.of(adjusted(), run.estimatedRows(List.<double[][]>of(end)))) {
      Matrices.copy(Dense.product(rows, matrix), rows);
    }
  }

  /** Brings the bookkeeping in line with an analysis. */
  void refresh() {
    run.model().surrogate().refreshBookkeeping(start);
    run.model().surrogate().refreshBookkeeping(end);
  }
}
