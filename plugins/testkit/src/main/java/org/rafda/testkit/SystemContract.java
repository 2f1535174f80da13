package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.rafda.api.system.DynamicalSystem;

/** A system reaches a bounded attractor, repeats with its seed and keeps a batch's points apart. */
public abstract class SystemContract {
  /** For a test class to extend. */
  protected SystemContract() {}

  /** Returns the system under test. */
  protected abstract DynamicalSystem system();

  /** Returns a usual time between its observations. */
  protected abstract double interval();

  @Test
  void namesItsVariablesAndDrawsWholeStates() {
    DynamicalSystem system = system();
    assertThat(system.variables())
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .hasSizeLessThanOrEqualTo(system.dimension());
    assertThat(start(1)).hasSize(system.dimension()).isNotEqualTo(start(2));
  }

  @Test
  void staysFiniteAndMovingAfterItsSpinUp() {
    double[] settled = advance(start(1), (int) Math.ceil(system().spinUp() / interval()));
    assertThat(Arrays.stream(settled)).allMatch(Double::isFinite);
    assertThat(advance(settled, 1)).isNotEqualTo(settled);
  }

  @Test
  void equalSeedsGiveEqualTrajectories() {
    assertThat(advance(start(1), 20)).containsExactly(advance(start(1), 20));
  }

  @Test
  void aPointThatBlowsUpLeavesTheOthersAlone() {
    double[] first = start(1);
    double[] last = start(2);
    double[][] batch = new double[first.length][];
    Arrays.setAll(batch, v -> new double[] {first[v], Double.NaN, last[v]});
    system().propagator(interval(), 3).advance(batch);
    assertThat(Batches.point(batch, 0)).containsExactly(advance(first, 1), within(1e-9));
    assertThat(Batches.point(batch, 2)).containsExactly(advance(last, 1), within(1e-9));
  }

  private double[] start(long seed) {
    return system().initialState(Batches.random(seed));
  }

  private double[] advance(double[] state, int steps) {
    double[][] batch = Batches.single(state);
    system().propagator(interval(), 1).repeated(steps).advance(batch);
    return Batches.point(batch, 0);
  }
}
