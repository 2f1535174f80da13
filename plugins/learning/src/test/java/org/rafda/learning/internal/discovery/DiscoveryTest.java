package org.rafda.learning.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.PolynomialFeatures;

/** Finds laws whose solutions are known in closed form. */
class DiscoveryTest {
  /** Solves x′ = −0.8 x ln x. */
  private static double gompertz(double time) {
    return Math.exp(-3 * Math.exp(-0.8 * time));
  }

  private record Lines(List<String> extra) implements FeatureMap {
    @Override
    public int size(int inputs) {
      return inputs + 1;
    }

    @Override
    public Features draw(InputSummary inputs, RandomGenerator random) {
      return PolynomialFeatures.about(new double[inputs.size()], 1, inputs);
    }

    @Override
    public boolean isPolynomial() {
      return !extra.isEmpty();
    }

    @Override
    public List<String> library(List<String> inputs) {
      return extra.stream().map(term -> term.replace("U", inputs.get(0))).toList();
    }
  }

  private static Series rows(DoubleUnaryOperator solution) {
    return Series.ofColumns(
            IntStream.range(0, 100).mapToDouble(n -> solution.applyAsDouble(n / 20.0)).toArray())
        .withColumns(List.of("x"))
        .withInterval(0.05);
  }

  private static Surrogate model(
      Series rows, List<String> library, List<String> keep, List<String> forbid) {
    Problem problem = Problem.of(List.of(rows));
    Wishes wishes =
        Wishes.read(
            List.of(),
            Map.of("x", keep),
            Map.of("x", forbid),
            problem,
            (key, reason) -> assertThat(reason).isNull());
    List<Segment> record = Segment.cut(List.of(rows), 1);
    return Discovery.of(
            new Lines(library),
            wishes,
            record,
            Training.of(problem, List.of(rows), RandomStreams.of(1, 1)))
        .orElseThrow()
        .model(new SkipForm().wire(problem), record);
  }

  private static Equations found(
      Series rows, List<String> library, List<String> keep, List<String> forbid) {
    return model(rows, library, keep, forbid).equations(Problem.of(List.of(rows))).orElseThrow();
  }

  @Test
  void findsGompertzGrowthAndStepsByIt() {
    Series rows = rows(DiscoveryTest::gompertz);
    Surrogate model = model(rows, List.of(), List.of(), List.of());
    double[][] state = {{gompertz(0)}};
    model.propagator(1, 40).advance(state);

    assertThat(model.equations(Problem.of(List.of(rows))).orElseThrow().lines())
        .containsExactly("dx/dt = -0.8000*x*log(x)");
    assertThat(state[0][0]).isCloseTo(gompertz(2), within(1e-6));
  }

  @Test
  void fitsTheConstantsOfAFeatureMapsOwnLibrary() {
    // x′ = exp(−0.7 x)
    Series rows = rows(time -> Math.log(1 + 0.7 * time) / 0.7);

    assertThat(found(rows, List.of("exp(-rate*U)"), List.of(), List.of()).lines())
        .containsExactly("dx/dt = 1.000*exp(-0.7000*x)");
  }

  @Test
  void keepsAndForbidsTermsHoweverTheyAreSpelt() {
    Equations equations =
        found(
            rows(time -> Math.exp(-time)),
            List.of("U^2", "sin(U)"),
            List.of("x*x"),
            List.of("2*x"));

    assertThat(equations.terms())
        .extracting(Equations.Term::term)
        .contains("x*x")
        .doesNotContain("x", "x^2");
  }

  @Test
  void saysThatANoisyRecordLeavesSeveralLaws() {
    RandomGenerator random = RandomStreams.of(2, 1).stream("noise");
    // Below 0.3, x and sin x differ by far less than this noise shows.
    Equations equations =
        found(
            rows(time -> random.nextGaussian(0.3 * Math.exp(-time), 0.02)),
            List.of(),
            List.of(),
            List.of());

    assertThat(equations.terms())
        .singleElement()
        .satisfies(term -> assertThat(term.probability()).isBetween(0.1, 0.9));
    assertThat(equations.notes()).singleElement().asString().contains("do not single out");
  }
}
