package org.rafda.paper.internal.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.Checked;
import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.ReadOut;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.Tendency;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.paper.internal.systems.Classical;
import org.rafda.paper.internal.systems.TwoScaleLorenz96;

class ClosureTest {
  private static final DynamicalSystem SYSTEM = new TwoScaleLorenz96(5, 4, 20, 1, 10, 10, 0.002);
  private static final Problem PROBLEM = Problem.of(SYSTEM.variables(), 0.01, 100);

  private static ClosureForm form(Optional<DynamicalSystem> system) {
    return new ClosureForm(new ClosureForm.Settings(Integrator.RK4, 0.005), system);
  }

  /** Solves dx/dt = −x + ψ, with ψ = 3x, from 1 over 100 intervals of 0.001. */
  private static double grown(Integrator integrator, double step) {
    Tendency damping = (states, rates) -> rates[0][0] = -states[0][0];
    ReadOut closure = (states, factor, rates) -> rates[0][0] += factor * 3 * states[0][0];
    double[][] state = {{1}};
    new ClosureWiring(damping, 1, 0.001, integrator, step)
        .forecastPropagator(closure, 1, 100)
        .orElseThrow()
        .advance(state);
    return state[0][0];
  }

  @Test
  void forecastsTakeTheChosenSchemeAndStepEvenAcrossIntervals() {
    assertThat(grown(Integrator.RK4, 0.005)).isCloseTo(Math.exp(0.2), within(1e-10));
    assertThat(grown(Integrator.EULER, 0.005)).isCloseTo(Math.pow(1.01, 20), within(1e-14));
  }

  @Test
  void trainingSeesOneEulerStepAndItsDerivative() {
    ClosureWiring wiring = form(Optional.of(SYSTEM)).wire(PROBLEM);
    double[] x = {3, -1, 4, 1, -5};
    double[][] next = new double[5][1];
    wiring.baseline(Dense.transpose(new double[][] {x}), next);
    assertThat(next[2][0]).isCloseTo(4 + 0.01 * (-1 * (1 - 3) - 4 + 20), within(1e-14));
    assertThat(wiring.gain()).isEqualTo(0.01);

    Tendency differenced = wiring::baseline;
    double[][] jacobian = new double[5][5];
    double[][] estimate = new double[5][5];
    wiring.baselineJacobian(x, jacobian);
    differenced.differentiate(x, estimate);
    for (int k = 0; k < 5; k++) {
      assertThat(jacobian[k]).containsExactly(estimate[k], within(1e-8));
    }
  }

  private static String objections(Checked component, Problem problem) {
    List<String> reasons = new ArrayList<>();
    component.check(problem, (key, reason) -> reasons.add(reason));
    return String.join("\n", reasons);
  }

  @Test
  void objectsWhereverTheResolvedTendencyCannotBeEvaluated() {
    ClosureForm form = form(Optional.of(SYSTEM));
    ModelForm other = new DirectForm();

    assertThat(objections(form, PROBLEM)).isEmpty();
    assertThat(objections(form(Optional.empty()), PROBLEM)).contains("resolved tendency");
    assertThat(objections(form(Optional.of(Classical.lorenz63())), PROBLEM))
        .contains("resolved tendency");
    assertThat(objections(form, Problem.of(List.of("x1", "x3"), 0.01, 100)))
        .contains("every resolved variable");
    assertThat(objections(form, PROBLEM.dividedBy(new double[] {2, 2, 2, 2, 2})))
        .contains("standardised");
    assertThat(objections(new PublishedClosure.Wilks(other), PROBLEM)).contains("model: closure");
  }
}
