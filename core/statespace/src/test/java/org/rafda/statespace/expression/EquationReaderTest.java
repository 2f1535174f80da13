package org.rafda.statespace.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationReaderTest {
  private static final List<String> NAMES = List.of("x", "y", "sigma", "flow rate");

  private final EquationReader reader = new EquationReader();

  EquationReaderTest() {
    reader.declare("names", NAMES);
  }

  private List<String> mistakes() {
    List<String> mistakes = new ArrayList<>();
    reader.report((key, reason) -> mistakes.add(key + ": " + reason.replace(" of the value", "")));
    return mistakes;
  }

  private static double value(Expression tree) {
    double[][] out = new double[1][1];
    BatchFunction.compile(List.of(tree), NAMES).evaluate(new double[][] {{2}, {3}, {10}, {7}}, out);
    return out[0][0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sigma*(y - x)                 | 10
          -x^2                          | -4
          x^y^2                         | 512
          x**-1                         | 0.5
          sigma/x/y*6                   | 10
          sigma - y - x                 | 5
          x - -y*x + -1                 | 7
          1.5e1 + .5 + 2. + 1E-1        | 17.6
          −x × y                        | -6
          cos(pi*x) + log10(sigma)      | 2
          mod(-x, y) + floor(-y/x)      | -1
          step(x - 2) + 2*step(-y)      | 1
          atan2(x, -x)/pi               | 0.75
          min(x, y)*max(x, y)*sign(-x)  | -6
          `flow rate`*x                 | 14
          """)
  void followsTheRulesOfArithmetic(String text, double expected) {
    Expression tree = reader.read("e", text);
    assertThat(mistakes()).isEmpty();
    assertThat(value(tree)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sgma*x        | column 1: unknown name 'sgma'; did you mean 'sigma'?
          1 - xy        | column 5: unknown name 'xy'; did you mean 'x*y'?
          sine(x)       | column 1: unknown function 'sine'; did you mean 'sin'?
          2x            | column 2: an operator is missing before 'x'
          sigma(y - x)  | column 6: an operator is missing before '('
          x*(y - 1      | column 3: this '(' is never closed
          x*y)          | column 4: this ')' closes nothing
          x +           | column 4: expected a number, a name or '(', not the end
          x + * y       | column 5: expected a number, a name or '(', not '*'
          0,5*x         | column 2: a comma only separates
          x = y         | column 3: '=' has no meaning here
          x²            | column 2: write a power with ^
          max(x)        | column 1: max takes two arguments, not 1
          x/(1 - 1)     | column 2: this divides by zero
          x + log(-1)   | column 5: log(-1) is not a finite number
          1e999         | column 1: '1e999' is too large
          x*learned(y)  | column 3: learned(...) belongs in the equations of a model
          """)
  void namesThePlaceAndTheCause(String text, String message) {
    reader.read("e", text);
    assertThat(mistakes()).singleElement().asString().startsWith("e: " + message);
  }

  @Test
  void reportsEveryMistakeTogether() {
    reader.declare("parameters", List.of("x"));
    reader.read("equations", Map.of("y", "q + tanhh(w) $ 2 y"));
    assertThat(mistakes())
        .hasSize(6)
        .anyMatch(line -> line.startsWith("parameters.x: 'x' is already a name under names"))
        .anyMatch(line -> line.startsWith("equations.y: column 14: '$' has no meaning"))
        .anyMatch(line -> line.contains("did you mean 'tanh'"));
  }

  @Test
  void definitionsComeInAnyOrderButNeverInACircle() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("twice", "2*r");
    texts.put("r", "x + y");
    reader.define("definitions", texts);
    assertThat(reader.read("e", "twice*r")).hasToString("2*(x + y)*(x + y)");
    assertThat(mistakes()).isEmpty();
    reader.define("definitions", Map.of("a", "b + 1", "b", "a"));
    assertThat(mistakes()).singleElement().asString().contains("is defined by itself");
  }

  @Test
  void aLearnedTermIsFoundAndReplaced() {
    reader.allowLearned(true);
    reader.define("definitions", Map.of("drag", "learned(x, 2*y)"));
    Expression tree = reader.read("e", "x*drag + learned(x, 2*y) + learned(y)");
    assertThat(tree.learned()).hasToString("[learned(x, 2*y), learned(y)]");
    assertThatThrownBy(() -> tree.derivative("x")).isInstanceOf(IllegalStateException.class);
    Expression named = tree.replace(tree.learned().get(0), Expression.of("w"));
    assertThat(named).hasToString("x*w + w + learned(y)");
    assertThat(named.derivative("w")).hasToString("x + 1");
    assertThat(mistakes()).isEmpty();
    reader.read("nested", "learned(drag)");
    reader.allowLearned(false);
    reader.read("observed", "drag");
    assertThat(mistakes()).hasSize(2);
  }

  @Test
  void sizeAndNestingAreLimited() {
    reader.read("deep", "(".repeat(51) + "x" + ")".repeat(51));
    reader.read("signs", "-".repeat(3000) + "x");
    reader.read("chain", "x" + "+x".repeat(1999));
    reader.read("product", "x" + "*x".repeat(1999) + "+");
    reader.read("long", "x" + "+x".repeat(5000));
    Map<String, String> doubling = new LinkedHashMap<>(Map.of("d0", "x"));
    for (int i = 1; i < 20; i++) {
      doubling.put("d" + i, "d%d*sin(d%d)".formatted(i - 1, i - 1));
    }
    reader.define("definitions", doubling);
    assertThat(mistakes()).hasSize(6).last().asString().contains("is too large");
  }

  @Test
  void theLargestExpressionsCanBeDifferentiatedAndCompiled() {
    Expression nested = reader.read("e", "abs(".repeat(50) + "x" + ")".repeat(50));
    Expression chain = reader.read("e", "x" + "*x/y".repeat(250));
    assertThat(mistakes()).isEmpty();
    assertThat(value(nested.derivative("x"))).isEqualTo(1);
    assertThat(value(chain.derivative("x")) / Math.pow(2.0 / 3, 250)).isCloseTo(251, within(1e-9));
  }
}
