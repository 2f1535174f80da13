package org.rafda.paper.internal.forms;

import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.Tendency;

/**
 * The known part G of a study's equations, which is all that a closure may see of them.
 *
 * @param system the study's system; empty for measured data
 */
public record ResolvedPart(Optional<DynamicalSystem> system) {
  private static final String NONE =
      " needs a system with a known resolved tendency, such as lorenz96-two-scale";

  /** Objects, in the name of a component, unless G can be evaluated on the problem's rows. */
  public void check(String component, Problem problem, Objections objections) {
    if (system.flatMap(DynamicalSystem::resolvedTendency).isEmpty()) {
      objections.add("", component + NONE);
    } else if (!problem.columns().equals(system.orElseThrow().variables())) {
      objections.add(
          "",
          component + " needs every resolved variable, in order; remove observations.variables");
    } else if (IntStream.range(0, problem.variables()).anyMatch(v -> problem.scale(v) != 1)) {
      objections.add(
          "", component + " works in the system's units, so the data cannot be standardised");
    }
  }

  /** Returns G. */
  public Tendency tendency() {
    return system
        .flatMap(DynamicalSystem::resolvedTendency)
        .orElseThrow(() -> new InvalidInputException("a closure" + NONE));
  }
}
