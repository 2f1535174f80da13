package org.rafda.equations.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.statespace.expression.Expression;

/**
 * The settings of typed equations, checked and laid out for a problem.
 *
 * @param perTrial the unknowns that have a value for each trial
 * @param levels the first guess at each entry of a row that is hidden
 * @param initial the initial values that are given
 * @param starts the number of local searches, if the user chose it
 * @param fitted whether the guesses are an exact fit's
 */
public record Reading(
    TypedEquations equations,
    List<Parameter> unknowns,
    List<String> perTrial,
    List<Double> levels,
    Map<String, Expression> initial,
    Optional<Double> initialTime,
    Optional<Boolean> exact,
    Optional<Integer> starts,
    boolean fitted) {
  /** Tells whether an exact fit left an unknown on a bound, where a learner is to leave it. */
  boolean isHeld(Parameter unknown) {
    return fitted && (unknown.guess() == unknown.min() || unknown.guess() == unknown.max());
  }

  /** Returns it with other first guesses at the unknowns, and at the hidden variables. */
  Reading withGuesses(IntToDoubleFunction guesses, IntToDoubleFunction hidden) {
    return new Reading(
        equations,
        IntStream.range(0, unknowns.size())
            .mapToObj(u -> unknowns.get(u).as(unknowns.get(u).name(), guesses.applyAsDouble(u)))
            .toList(),
        perTrial,
        IntStream.range(0, levels.size()).mapToDouble(hidden).boxed().toList(),
        initial,
        initialTime,
        exact,
        starts,
        true);
  }
}
