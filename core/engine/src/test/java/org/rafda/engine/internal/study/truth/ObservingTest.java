package org.rafda.engine.internal.study.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.Studies;
import org.rafda.engine.internal.study.plan.DataFiles;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;

/** The standard noises and random times, on a rotation whose solution is cos t and sin t. */
class ObservingTest {
  private static final String ROTATION =
      "{type: equations, equations: {x: -y, y: x}, start: {x: 1}, scatter: 0}";

  private static Method method(String system, String observations) {
    Mistakes mistakes = new Mistakes();
    String text =
        "{system: %s, observations: {%s}, learner: true-model}".formatted(system, observations);
    StudyFile file = new StudyFile("s", YamlReader.read(text, "s.yaml", mistakes), List.of());
    return new Planner(
            Registry.load(List.of()), new DataFiles(Registry.of(), warning -> {})::read, mistakes)
        .plan(file)
        .methods()
        .get(0);
  }

  private static Series training(String observations) {
    Method method = method(ROTATION, "dt: 0.1, count: 20000, " + observations);
    return method.source().experiment(method.draws(1), SharedWork.none()).training().get(0);
  }

  private static double[] errors(String noise) {
    Series series = training("noise-variance: 4" + noise);
    return IntStream.range(0, series.rows())
        .mapToDouble(n -> (series.value(n, 0) - Math.cos(series.time(n))) / 2)
        .toArray();
  }

  @Test
  void gaussianNoiseIsTheDefault() {
    assertThat(errors(", noise: gaussian")).isEqualTo(errors(""));
  }

  @Test
  void studentsNoiseHasItsDistributionAndTheStatedVariance() {
    double[] t =
        Arrays.stream(errors(", noise: {type: student-t, degrees: 5}"))
            .map(z -> z * Math.sqrt(5.0 / 3))
            .toArray();
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new TDistribution(5), t))
        .isLessThan(0.012);
  }

  @Test
  void outliersAreSomeOfTheGaussianErrorsMadeLarger() {
    double[] plain = errors("");
    double[] wild = errors(", noise: {type: outliers, fraction: 0.05, scale: 20}");
    int[] changed = IntStream.range(0, plain.length).filter(n -> plain[n] != wild[n]).toArray();
    assertThat(changed.length).isCloseTo(1000, within(100));
    assertThat(Arrays.stream(changed)).allMatch(n -> Math.abs(wild[n] - 20 * plain[n]) < 1e-4);
  }

  @Test
  void anSdGivesTheSizeInPlaceOfAVariance() {
    assertThat(training("noise: {type: gaussian, sd: 2}").column(0))
        .isEqualTo(training("noise-variance: 4").column(0));
  }

  @Test
  void relativeNoiseMultipliesTheValue() {
    Series series = training("noise: {type: log-normal, sd: 0.3}");
    double[] logs =
        IntStream.range(0, 5000)
            .mapToDouble(n -> Math.log(series.value(n, 0) / Math.cos(series.time(n))))
            .toArray();
    assertThat(Math.sqrt(StatUtils.variance(logs))).isCloseTo(0.3, withinPercentage(4));
  }

  @Test
  void methodsAreToldOfOneNoiseOrOfOneForEachColumn() {
    Problem all =
        method(ROTATION, "dt: 0.1, noise: {type: proportional, sd: 0.2}, errors: proportional")
            .source()
            .problem();
    assertThat(all.errors())
        .hasSize(2)
        .allSatisfy(each -> assertThat(each.size().orElseThrow()).isCloseTo(0.2, within(1e-12)));
    // A cosine's mean square is a half.
    assertThat(all.noise().orElseThrow().variance(0)).isCloseTo(0.02, withinPercentage(2));
    Problem each =
        method(ROTATION, "dt: 0.1, noise-variance: 4, errors: {y: {type: laplace, sd: 3}}")
            .source()
            .problem();
    assertThat(each.errors())
        .extracting(noise -> noise.likelihood().isGaussian())
        .containsExactly(true, false);
    assertThat(each.noise().orElseThrow().variance(0)).isEqualTo(4);
    assertThat(each.noise().orElseThrow().variance(1)).isEqualTo(9);
  }

  @Test
  void errorsOfNoColumnAreRefused() {
    assertThatThrownBy(() -> training("noise-variance: 4, errors: {z: laplace}"))
        .hasMessageContaining("observations.errors.z");
    assertThatThrownBy(() -> training("noise: {type: laplace, sd: -1}"))
        .hasMessageContaining("must be above 0");
  }

  @Test
  void noiseNeedsASize() {
    assertThatThrownBy(() -> training("noise: outliers"))
        .hasMessageContaining("observations.noise: has no size");
  }

  @Test
  void aFractionIsOfEachVariablesLongRunVariance() {
    // The logistic map at r = 4 has the arcsine density, of variance 1/8.
    String system =
        "{type: equations, discrete: true, equations: {x: 4*x*(1 - x)}, start: {x: 0.1}, observe: {x: x, big: 10*x}}";
    Problem problem =
        method(system, "noise-fraction: 0.01, variables: [big, x]").source().problem();
    assertThat(problem.noise().orElseThrow().variance(0)).isCloseTo(0.125, withinPercentage(3));
    assertThat(problem.noise().orElseThrow().variance(1)).isCloseTo(0.00125, withinPercentage(3));
  }

  @Test
  void rowsAtRandomTimesLieOnTheSolution() {
    Series series = training("times: exponential");
    double[] steps = IntStream.range(1, series.rows()).mapToDouble(series::step).toArray();
    assertThat(series.interval()).isEqualTo(0.1);
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new ExponentialDistribution(0.1), steps))
        .isLessThan(0.012);
    assertThat(IntStream.range(0, series.rows()))
        .allMatch(n -> Math.abs(series.value(n, 1) - Math.sin(series.time(n))) < 1e-6);
  }

  @Test
  void onlyTrainingRowsAreUneven() {
    Method method = method(ROTATION, "dt: 0.1, count: 50, times: uniform");
    Experiment experiment = method.source().experiment(method.draws(1), SharedWork.none());
    Series series = experiment.training().get(0);
    assertThat(IntStream.range(1, 51).mapToDouble(series::step))
        .allMatch(step -> step > 0.05 && step < 0.15);
    assertThat(experiment.problem().isEven()).isFalse();
    assertThat(experiment.problem().interval()).isEqualTo(0.1);
    Surrogate model =
        method
            .learner()
            .learn(
                Training.of(experiment.problem(), List.of(series), method.draws(1).forLearner()));
    Series truth = Studies.heldOut(experiment, model, 1, 5).get(0).truth();
    assertThat(truth.isEven()).isTrue();
    assertThat(truth.value(5, 0)).isCloseTo(Math.cos(26.1), within(1e-6));
  }

  @Test
  void aColumnThatIsUndefinedAtSomeRowsIsNoGap() {
    Method method =
        method(ROTATION.replace("scatter", "observe: {u: log(x)}, scatter"), "dt: 0.1, count: 63");
    assertThatThrownBy(method.source().experiment(method.draws(1), SharedWork.none())::training)
        .hasMessageContaining("in u by row 17");
  }
}
