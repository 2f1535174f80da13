package org.rafda.forecasting.internal.baselines;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** An echo state network, whose settings are chosen by held-out forecasts where none are given. */
public record EchoStateNetwork(
    @Setting(
            help = "The number of units in the reservoir",
            defaultValue = "" + UNITS,
            min = 1,
            max = 20_000)
        int units,
    @Setting(help = "The spectral radius of the reservoir's links; chosen if absent", min = 0)
        Optional<Double> spectralRadius,
    @Setting(
            help = "The share of a unit that each step renews; chosen if absent",
            above = 0,
            max = 1)
        Optional<Double> leak,
    @Setting(
            help = "The size of what a unit gets from the standardised columns; chosen if absent",
            above = 0)
        Optional<Double> inputScale,
    @Setting(help = "The penalty on the read-out's squared weights; chosen if absent", above = 0)
        Optional<Double> beta)
    implements TunedLearner {
  private static final int UNITS = 500;

  /** The units with which settings are screened. */
  private static final int SMALL = 150;

  @Override
  public String subject() {
    return "an echo state network";
  }

  /** Returns the values of β, the leak, the input scale and the spectral radius. */
  private List<List<Double>> axes() {
    return List.of(
        beta.map(List::of).orElse(List.of(1e-9, 1e-7, 1e-5, 1e-3, 1e-1, 10.0)),
        leak.map(List::of).orElse(List.of(0.06, 0.15, 0.4, 1.0)),
        inputScale.map(List::of).orElse(List.of(0.15, 0.4, 1.0, 2.0)),
        spectralRadius.map(List::of).orElse(List.of(0.5, 0.95)));
  }

  /** Offers the network with all its settings left to be chosen. */
  public static final class Source implements CandidateSource {
    private static final EchoStateNetwork FREE =
        new EchoStateNetwork(
            UNITS, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    @Override
    public void screen(Search search) {
      GridSearch grid = FREE.screen(search.validation());
      Runnable further = () -> FREE.enlarge(search.validation(), grid).forEach(search::enter);
      grid.best().ifPresent(first -> search.refine(first, further));
    }

    @Override
    public boolean takesInputs() {
      return true;
    }
  }

  @Override
  public Surrogate learn(Training training) {
    boolean given = axes().stream().allMatch(values -> values.size() == 1);
    return given
        ? recipe(List.of(0, 0, 0, 0), units).learner().learn(training)
        : TunedLearner.super.learn(training);
  }

  @Override
  public Optional<Candidate> choose(Validation validation) {
    return enlarge(validation, screen(validation)).stream().findFirst();
  }

  /** Tries each leak on a small reservoir, with a light penalty and a heavy one. */
  private GridSearch screen(Validation validation) {
    int[] sizes = axes().stream().mapToInt(List::size).toArray();
    GridSearch search = new GridSearch(validation, sizes, at -> recipe(at, Math.min(SMALL, units)));
    search.visit(
        IntStream.range(0, 8).mapToObj(k -> new int[] {k < 4 ? 3 : 1, k % 4, 1, 1}).toList(),
        Tuning.BUDGET);
    return search;
  }

  /** Goes on with a search, and returns its best settings with all the units, best first. */
  private List<Candidate> enlarge(Validation validation, GridSearch search) {
    return Tuning.finalists(validation, search, (point, rank) -> recipe(point, units));
  }

  private Recipe recipe(List<Integer> point, int size) {
    double beta = axes().get(0).get(point.get(0));
    double leak = axes().get(1).get(point.get(1));
    double gain = axes().get(2).get(point.get(2));
    double radius = axes().get(3).get(point.get(3));
    String words =
        "%s units, spectral radius %s, leak %s, input scale %s".formatted(size, radius, leak, gain);
    return new Recipe(
        words + String.format(Locale.ROOT, ", beta %.0e", beta),
        run -> {
          int width = run.problem().variables() + run.problem().inputs().size();
          RandomGenerator random = run.random().stream("reservoir " + point);
          Reservoir reservoir = Reservoir.draw(size, width, radius, leak, gain, random);
          return EchoStateModel.fit(reservoir, run.trajectories(), beta);
        });
  }

  @Override
  public Footprint footprint(Problem problem) {
    long size = (long) units + problem.variables();
    return new Footprint(Double.BYTES * 4 * size * size, "learner.units");
  }
}
