package org.rafda.engine.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Equations.Term;

class EquationTextTest {
  private static final Equations EQUATIONS =
      new Equations(
          List.of("dS/dt = -1.500*S^2/(0.8125 + S) + 2.000e-05", "d`k1 %`/dt = 0"),
          List.of(new Term("S", "S^2/(0.8125 + S)", -1.50001, 0.1), new Term("S", "1", 2e-5, 0.1)));

  @Test
  void everyFittedNumberBecomesAnUnknownWithANameOfItsOwn() {
    assertThat(EquationText.yaml(EQUATIONS))
        .isEqualTo(
            """
            model:
              type: equations
              unknowns:
                kk1: -1.50001
                kk2: 0.8125
                kk3: 2.0E-5
              equations:
                'S': 'kk1*S^2/(kk2 + S) + kk3'
                'k1 %': '0'
            """);
  }

  @Test
  void sympyGetsAllTheDigitsAndNoNameOfItsOwn() {
    assertThat(EquationText.sympy(EQUATIONS))
        .startsWith("dS/dt = -1.50001*Symbol('S')**2/(0.8125 + Symbol('S')) + 2.0E-5\n");
  }

  @Test
  void namesStayTextInLatex() {
    assertThat(EquationText.latex(EQUATIONS))
        .contains(
            "\\frac{dS}{dt} &= -1.500\\,S^{2}/(0.8125 + S) + 2.000\\times 10^{-5} \\\\\n",
            "\\frac{d\\mathrm{k1\\ \\%}}{dt} &= 0\n");
  }
}
