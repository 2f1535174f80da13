package org.rafda.engine.internal.study.truth;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.system.DynamicalSystem;

/**
 * A model of a system's whole state, in a study that has inputs. Those are not among its variables.
 * It works out the system's own inputs itself, and any other column that it is given replaces its
 * own value after each step.
 */
final class SystemModel extends ModelWrapper {
  private final int[] scored;

  /** The problem's inputs that are not the system's own, and the variable that each one is. */
  private final int[] inserted;

  private final int[] replaced;

  SystemModel(Surrogate model, Simulation simulation) {
    super(model, 0);
    DynamicalSystem system = simulation.system;
    List<String> inputs = simulation.even.inputs();

    this.scored = simulation.scored;
    this.inserted =
        IntStream.range(0, inputs.size())
            .filter(i -> !system.inputs().contains(inputs.get(i)))
            .toArray();
    this.replaced =
        IntStream.of(inserted).map(i -> system.variables().indexOf(inputs.get(i))).toArray();
  }

  @Override
  public int variables() {
    return scored.length;
  }

  @Override
  public int position(int variable) {
    return model.position(scored[variable]);
  }

  @Override
  public boolean isDriven() {
    return inserted.length > 0 || model.isDriven();
  }

  @Override
  Propagator step(Forcing forcing, Function<Forcing, Propagator> own) {
    Propagator step = own.apply(forcing);
    return states -> {
      step.advance(states);
      for (int i = 0; i < inserted.length; i++) {
        for (int p = 0; p < forcing.points(); p++) {
          states[model.position(replaced[i])][p] = forcing.input(p, inserted[i], 0);
        }
      }
    };
  }

  @Override
  public double[] fromSystemState(double[] state) {
    return model.fromSystemState(state);
  }
}
