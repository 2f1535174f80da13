package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;

/**
 * A model whose forecasts are shown no lower than some floors. As in a fit, its own steps do not
 * feel them: a state is the model's, and then the row that is shown.
 */
final class Floored extends ModelWrapper {
  private final double[] floors;

  Floored(Surrogate model, double[] floors) {
    super(model, model.variables());
    this.floors = floors;
  }

  @Override
  public int position(int variable) {
    return model.dimension() + variable;
  }

  @Override
  public double[] start(double[] rows) {
    return around(model.start(rows));
  }

  /** Returns the state in which the model has the given one. */
  double[] around(double[] own) {
    double[] state = Arrays.copyOf(own, dimension());
    IntStream.range(0, variables())
        .forEach(v -> state[position(v)] = Math.max(floors[v], own[model.position(v)]));
    return state;
  }

  @Override
  public boolean isDriven() {
    return model.isDriven();
  }

  @Override
  Propagator step(Forcing forcing, Function<Forcing, Propagator> own) {
    Propagator step = own.apply(forcing);
    return states -> {
      step.advance(Arrays.copyOf(states, model.dimension()));
      for (int v = 0; v < variables(); v++) {
        for (int p = 0; p < forcing.points(); p++) {
          states[position(v)][p] = Math.max(floors[v], states[model.position(v)][p]);
        }
      }
    };
  }
}
