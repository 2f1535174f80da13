package org.rafda.equations.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.model.Training;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.equations.internal.search.LocalSearch.Outcome;
import org.rafda.equations.internal.search.Objective.Point;

/** Local searches from the guesses, and then from Latin hypercubes, side by side. */
public final class MultiStart {
  /** Costs closer than this are taken for one optimum. */
  private static final double AGREEMENT = 0.05;

  /** Rounds go on until so many starts have reached the least cost. */
  private static final int CONFIRMATIONS = 3;

  private static final int ITERATIONS = 150;
  private static final int MOST_SHOWN = 6;

  private final Objective objective;
  private final List<Objective> easier;
  private final IntPredicate scattered;
  private final Training training;
  private final Random random;
  private final List<Outcome> outcomes = new ArrayList<>();
  private int starts;

  /**
   * Prepares a search.
   *
   * @param easier objectives with fewer local optima, through which every other start goes first
   * @param scattered tells which parameters are drawn; the others start at their guesses
   */
  public MultiStart(
      Objective objective, List<Objective> easier, IntPredicate scattered, Training training) {
    this.objective = objective;
    this.easier = List.copyOf(easier);
    this.scattered = scattered;
    this.training = training;
    random = new Random(training.random().stream("starts").nextLong());
  }

  /** Searches in rounds of some size, until the least cost is confirmed. */
  public void run(int size, int mostRounds) {
    for (int round = 0; round < mostRounds && agreeing() < CONFIRMATIONS; round++) {
      double[][] points = hypercube(size);
      if (round == 0) {
        Arrays.fill(points, 0, Math.min(size, easier.isEmpty() ? 1 : 2), guess());
      }
      AtomicReferenceArray<Optional<Outcome>> found = new AtomicReferenceArray<>(size);
      training.workers().forEach(size, k -> found.set(k, search(points[k], k % 2 == 1)));
      IntStream.range(0, size).forEach(k -> found.get(k).ifPresent(outcomes::add));
      outcomes.sort(Comparator.comparingDouble(Outcome::cost));
      starts += size;
      training.progress().accept(0.8 * (round + 1) / mostRounds);
    }
  }

  private Optional<Outcome> search(double[] start, boolean gradually) {
    double[] point = start;
    for (int k = 0; gradually && k < easier.size(); k++) {
      Optional<Outcome> end = new LocalSearch(easier.get(k), -1).from(point, ITERATIONS / 5);
      point = end.isPresent() ? end.get().point().coordinates() : point;
    }
    return new LocalSearch(objective, -1).from(point, ITERATIONS);
  }

  private double[] guess() {
    return objective.parameters().stream().mapToDouble(p -> p.coordinate(p.first())).toArray();
  }

  private double[][] hypercube(int size) {
    double[][] points = new double[size][];
    Arrays.setAll(points, k -> guess());
    List<Integer> strata = IntStream.range(0, size).boxed().collect(Collectors.toList());
    for (int j : IntStream.range(0, points[0].length).filter(scattered).toArray()) {
      Collections.shuffle(strata, random);
      for (int k = 0; k < size; k++) {
        points[k][j] =
            objective.parameters().get(j).drawn((strata.get(k) + random.nextDouble()) / size);
      }
    }
    return points;
  }

  /** Returns where the searches ended that came below some cost. */
  List<Point> endsBelow(double cost) {
    return outcomes.stream().map(Outcome::point).filter(end -> end.cost() < cost).toList();
  }

  /** Returns the number of starts that reached the least cost. */
  private int agreeing() {
    return outcomes.isEmpty() ? 0 : like(0).size();
  }

  private List<Outcome> like(int rank) {
    return outcomes.stream()
        .skip(rank)
        .takeWhile(outcome -> outcome.cost() < outcomes.get(rank).cost() + AGREEMENT)
        .toList();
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
    List<Parameter> all = objective.parameters();
    return IntStream.range(0, all.size())
        .mapToDouble(
            j -> Math.abs(point.coordinates()[j] - all.get(j).coordinate(all.get(j).guess())))
        .filter(distance -> !Double.isNaN(distance))
        .sum();
  }

  /** Shows the costs in order, so that one can see whether the starts agree. */
  public void report(Findings findings) {
    List<List<String>> rows = new ArrayList<>();
    int rank = 0;
    for (; rank < outcomes.size() && rows.size() < MOST_SHOWN; rank += like(rank).size()) {
      String cost = String.format(Locale.ROOT, "%.2f", outcomes.get(rank).cost());
      rows.add(List.of(cost, Integer.toString(like(rank).size())));
    }
    if (rank < outcomes.size()) {
      rows.add(List.of("higher", Integer.toString(outcomes.size() - rank)));
    }
    if (outcomes.size() < starts) {
      rows.add(List.of("not finite", Integer.toString(starts - outcomes.size())));
    }
    findings.add(
        new Table("Where the starts ended", List.of("negative log-likelihood", "starts"), rows));
    findings.add(
        Curve.of(
                new Axes("The starts, best first", "rank", "1 + cost above the least", true),
                "",
                IntStream.rangeClosed(1, outcomes.size()).asDoubleStream().toArray(),
                outcomes.stream().mapToDouble(o -> 1 + o.cost() - outcomes.get(0).cost()).toArray())
            .asPoints());
    if (starts > 1 && agreeing() < 2) {
      findings.warn(
          "only one of %s starts reached the best fit, so there may be a better; give more under model.starts"
              .formatted(starts));
    }
  }
}
