package org.rafda.equations.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.equations.internal.search.LocalSearch.Outcome;
import org.rafda.equations.internal.search.Objective.Point;

/**
 * Local searches from the guesses, and then from Latin hypercubes, side by side.
 *
 * @param outcomes those of the starts that had a finite cost, best first
 */
public record MultiStart(List<Parameter> parameters, List<Outcome> outcomes, int starts) {
  /** Costs closer than this are taken for one optimum. */
  private static final double AGREEMENT = 0.05;

  /** Rounds go on until so many starts have reached the least cost. */
  private static final int CONFIRMATIONS = 3;

  private static final int ITERATIONS = 150;
  private static final int MOST_SHOWN = 6;

  /**
   * Searches in rounds of some size, until the least cost is confirmed.
   *
   * @param easier objectives with fewer local optima, through which every other start goes first
   * @param scattered the parameters that are drawn; the others start at their guesses
   */
  public static MultiStart run(
      Objective objective,
      List<Objective> easier,
      BitSet scattered,
      int size,
      int mostRounds,
      Training training) {
    List<Parameter> parameters = objective.parameters();
    double[] guess = parameters.stream().mapToDouble(p -> p.coordinate(p.first())).toArray();
    Random random = new Random(training.random().stream("starts").nextLong());
    List<Outcome> outcomes = new ArrayList<>();
    int round = 0;
    for (; round < mostRounds && like(outcomes, 0) < CONFIRMATIONS; round++) {
      double[][] points = Stream.generate(guess::clone).limit(size).toArray(double[][]::new);
      scatter(points, parameters, scattered, random);
      if (round == 0) {
        Arrays.fill(points, 0, Math.min(size, easier.isEmpty() ? 1 : 2), guess);
      }
      List<Optional<Outcome>> found = new ArrayList<>(Collections.nCopies(size, Optional.empty()));
      IntConsumer start =
          k -> found.set(k, search(points[k], k % 2 == 1 ? easier : List.of(), objective));
      training.workers().forEach(size, start);
      found.forEach(end -> end.ifPresent(outcomes::add));
      outcomes.sort(Comparator.comparingDouble(Outcome::cost));
      training.progress().accept(0.8 * (round + 1) / mostRounds);
    }
    return new MultiStart(parameters, outcomes, round * size);
  }

  private static Optional<Outcome> search(double[] start, List<Objective> first, Objective last) {
    double[] point = start;
    for (Objective easier : first) {
      Optional<Outcome> end = new LocalSearch(easier, -1).from(point, ITERATIONS / 5);
      point = end.isPresent() ? end.get().point().coordinates() : point;
    }
    return new LocalSearch(last, -1).from(point, ITERATIONS);
  }

  /** Draws some of the points' coordinates as a Latin hypercube. */
  private static void scatter(double[][] points, List<Parameter> all, BitSet drawn, Random random) {
    List<Integer> strata = new ArrayList<>(IntStream.range(0, points.length).boxed().toList());
    for (int j : drawn.stream().toArray()) {
      Collections.shuffle(strata, random);
      for (int k = 0; k < points.length; k++) {
        points[k][j] = all.get(j).drawn((strata.get(k) + random.nextDouble()) / points.length);
      }
    }
  }

  /** Returns the number of starts, from some rank on, that reached the same optimum. */
  private static int like(List<Outcome> outcomes, int rank) {
    Predicate<Outcome> same = outcome -> outcome.cost() < outcomes.get(rank).cost() + AGREEMENT;
    return (int) outcomes.stream().skip(rank).takeWhile(same).count();
  }

  /**
   * Returns the best outcome. Where optima are as good, as when two rates can change places, it is
   * the nearest to the guesses.
   */
  public Optional<Point> best() {
    return outcomes.stream()
        .takeWhile(outcome -> outcome.cost() < outcomes.get(0).cost() + AGREEMENT / 5)
        .map(Outcome::point)
        .min(Comparator.comparingDouble(this::distanceFromGuesses));
  }

  private double distanceFromGuesses(Point point) {
    double sum = 0;
    for (int j = 0; j < parameters.size(); j++) {
      double guess = parameters.get(j).coordinate(parameters.get(j).guess());
      sum += Double.isNaN(guess) ? 0 : Math.abs(point.coordinates()[j] - guess);
    }
    return sum;
  }

  /** Shows the costs in order, so that one can see whether the starts agree. */
  public void report(Findings findings) {
    List<List<String>> rows = new ArrayList<>();
    int rank = 0;
    for (; rank < outcomes.size() && rows.size() < MOST_SHOWN; rank += like(outcomes, rank)) {
      String cost = String.format(Locale.ROOT, "%.2f", outcomes.get(rank).cost());
      rows.add(List.of(cost, Integer.toString(like(outcomes, rank))));
    }
    if (rank < outcomes.size()) {
      rows.add(List.of("higher", Integer.toString(outcomes.size() - rank)));
    }
    if (outcomes.size() < starts) {
      rows.add(List.of("not finite", Integer.toString(starts - outcomes.size())));
    }
    findings.add(
        new Table("Where the starts ended", List.of("negative log-likelihood", "starts"), rows));
    Axes axes = new Axes("The starts, best first", "rank", "1 + cost above the least", true);
    double[] ranks = IntStream.rangeClosed(1, outcomes.size()).asDoubleStream().toArray();
    double least = outcomes.get(0).cost();
    double[] costs = outcomes.stream().mapToDouble(outcome -> 1 + outcome.cost() - least).toArray();
    findings.add(Curve.of(axes, "", ranks, costs).asPoints());
    if (starts > 1 && like(outcomes, 0) < 2) {
      findings.warn(
          "only one of %s starts reached the best fit, so there may be a better; give more under model.starts"
              .formatted(starts));
    }
  }
}
