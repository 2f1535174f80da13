package org.rafda.statespace.surrogates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayWriter;
import org.rafda.statespace.wiring.WindowWiring;

class PrintedLawsTest {
  /** A third party's features, sin u and u, which may name themselves. */
  private record Waves(boolean named) implements Features {
    @Override
    public int inputs() {
      return 1;
    }

    @Override
    public int size() {
      return 2;
    }

    @Override
    public void evaluate(double[][] inputs, double[][] values) {
      Arrays.setAll(values[0], p -> Math.sin(inputs[0][p]));
      Arrays.setAll(values[1], p -> inputs[0][p]);
    }

    @Override
    public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
      Arrays.setAll(slopes[0], p -> Math.cos(inputs[0][p]));
      Arrays.fill(slopes[1], 1);
    }

    @Override
    public Map<List<String>, Double> terms(int feature, List<Input> inputs) {
      String u = inputs.get(0).formula();
      return named ? Map.of(List.of(feature == 0 ? "sin(" + u + ")" : u), 1.0) : Map.of();
    }

    @Override
    public String format() {
      return "waves";
    }

    @Override
    public void write(ArrayWriter out) {}
  }

  private static Optional<Equations> print(Features features) {
    return new FeatureModel(new WindowWiring(1, 1, true), features, new double[][] {{-3, 0.5}})
        .equations(Problem.of(List.of("x"), 1, 10));
  }

  @Test
  void anyFeaturesThatNameTheirTermsArePrinted() {
    assertThat(print(new Waves(true)).orElseThrow().lines())
        .containsExactly("next x = 1.500*x - 3.000*sin(x)");
    assertThat(print(new Waves(false))).isEmpty();
  }
}
