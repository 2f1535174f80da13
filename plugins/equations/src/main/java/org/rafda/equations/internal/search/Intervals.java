package org.rafda.equations.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.rafda.api.Workers;
import org.rafda.api.model.Equations;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.equations.internal.search.LocalSearch.Ending;
import org.rafda.equations.internal.search.LocalSearch.Outcome;
import org.rafda.equations.internal.search.Objective.Point;
import org.rafda.numerics.Vectors;

/** What the data say of each parameter at an optimum: its deviation, and its 90% interval. */
public final class Intervals {
  /** The number of {@link #draws}. */
  public static final int DRAWS = 64;

  /** The prior deviation, in a parameter's scale, that keeps a reported deviation finite. */
  private static final double VAGUE = 1e3;

  /** The same for draws, which would leave a curved ridge if they went far along it. */
  private static final double NEAR = 0.5;

  /** A profile that finds a cost lower by this much has found a better optimum. */
  private static final double BETTER = 0.01;

  private static final int MOST_MOVES = 4;

  private final List<Parameter> parameters;
  private final Outcome best;
  private final Profile[] ends;
  private final double rise;
  private final double widening;
  private final double[][] covariance;
  private final double[][] drawing;

  private Intervals(Objective objective, Outcome best, int profiled, int freedom, Workers workers) {
    this.best = best;
    parameters = objective.parameters();
    // A noise that is measured from few residuals is too small, and uncertain. With these
    // allowances, the interval of a linear model is exactly Student's.
    double values = freedom + parameters.size();
    double quantile =
        freedom > 0
            ? new TDistribution(null, freedom).inverseCumulativeProbability(0.95)
            : Equations.Term.NINETY_PER_CENT;
    widening = freedom > 0 ? Math.sqrt(values / freedom) : 1;
    rise =
        freedom > 0
            ? values / 2 * Math.log1p(quantile * quantile / freedom)
            : quantile * quantile / 2;
    Point point = objective.information(best.point());
    LocalSearch search = new LocalSearch(objective, -1);
    double[][] root = search.covarianceRoot(point, VAGUE);
    covariance = new double[root.length][root.length];
    for (int j = 0; j < root.length; j++) {
      double[] own = root[j];
      Arrays.setAll(covariance[j], k -> widening * widening * Vectors.dot(own, root[k]));
    }
    drawing = search.covarianceRoot(point, NEAR);
    ends = new Profile[2 * profiled];
    workers.forEach(
        ends.length,
        k -> {
          double reach = (k % 2 == 0 ? -quantile : quantile) * Math.sqrt(covariance[k / 2][k / 2]);
          ends[k] = Profile.of(objective, best.point(), k / 2, reach, rise);
        });
  }

  /**
   * Profiles the first parameters. If a profile comes upon a better optimum, it moves there.
   *
   * @param freedom the values less the parameters, if the noise is estimated; or else 0
   */
  public static Intervals of(
      Objective objective, Outcome found, int profiled, int freedom, Workers workers) {
    Outcome best = found;
    for (int move = 1; ; move++) {
      Intervals intervals = new Intervals(objective, best, profiled, freedom, workers);
      Point lowest =
          Arrays.stream(intervals.ends)
              .map(Profile::lowest)
              .min(Comparator.comparingDouble(Point::cost))
              .orElse(best.point());
      if (move > MOST_MOVES || lowest.cost() > best.cost() - BETTER) {
        return intervals;
      }
      Outcome better = LocalSearch.polished(objective, lowest).orElse(best);
      best = move < MOST_MOVES ? better : new Outcome(better.point(), Ending.UNFINISHED);
    }
  }

  /** Returns the coordinates of the optimum. */
  public double[] coordinates() {
    return best.point().coordinates().clone();
  }

  /** Returns the factor on an estimated noise that allows for what the fit has absorbed. */
  public double widening() {
    return widening;
  }

  /** Returns a parameter's estimate. */
  public Equations.Term term(int j) {
    Parameter parameter = parameters.get(j);
    double at = best.point().coordinates()[j];
    double deviation = parameter.slope(at) * Math.sqrt(covariance[j][j]);
    if (2 * j >= ends.length) {
      return new Equations.Term("", parameter.name(), parameter.value(at), deviation);
    }
    double low = ends[2 * j].value();
    double high = ends[2 * j + 1].value();
    // Where two rates nearly coincide the curvature vanishes, though the profile is steep.
    return new Equations.Term(
        "",
        parameter.name(),
        parameter.value(at),
        Math.min(deviation, (high - low) / 2),
        low,
        high);
  }

  /** Returns the variance of something with the given slopes in some of the coordinates. */
  public double variance(int[] places, double[] slopes) {
    double variance = 0;
    for (int j = 0; j < places.length; j++) {
      for (int k = 0; k < places.length; k++) {
        variance += slopes[j] * covariance[places[j]][places[k]] * slopes[k];
      }
    }
    return Math.max(0, variance);
  }

  /** Returns equally likely values, in opposite pairs, as {@code [parameter][draw]}. */
  public double[][] draws(RandomGenerator random) {
    double[][] draws = new double[parameters.size()][DRAWS];
    double[] deviates = new double[draws.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      boolean fresh = draw % 2 == 0;
      Arrays.setAll(deviates, j -> fresh ? widening * random.nextGaussian() : -deviates[j]);
      for (int j = 0; j < draws.length; j++) {
        double moved = best.point().coordinates()[j] + Vectors.dot(drawing[j], deviates);
        draws[j][draw] = parameters.get(j).value(moved);
      }
    }
    return draws;
  }

  /** Shows the intervals, and warns of whatever makes the optimum less than an answer. */
  public void report(MultiStart search, Findings findings) {
    List<Equations.Term> terms = IntStream.range(0, ends.length / 2).mapToObj(this::term).toList();
    if (!terms.isEmpty()) {
      findings.add(
          new Table(
              "90% intervals, by profile likelihood",
              List.of("name", "from", "to"),
              terms.stream()
                  .map(term -> List.of(term.term(), text(term.low(), 5), text(term.high(), 5)))
                  .toList()));
    }
    if (best.ending() != Ending.CONVERGED) {
      findings.warn(
          "the search did not converge, so these values are not the best fit: "
              + (best.ending() == Ending.BLOCKED
                  ? "it came up against values at which the likelihood is not finite. Give bounds that keep it from them"
                  : "it was still improving when it stopped. Give closer guesses or bounds"));
    }
    if (search.starts() > 1 && search.agreeing() < 2) {
      findings.warn(
          "only one of %s starts reached the best fit, so there may be a better; give more under model.starts"
              .formatted(search.starts()));
    }
    terms.forEach(
        term ->
            parameters
                .get(terms.indexOf(term))
                .warnIfOnBound(term.value(), term.deviation(), findings));
    String loose = names(j -> isLoose(j, terms.get(j)));
    if (!loose.isEmpty()) {
      findings.warn(notFixed(loose));
    }
    String unsettled = names(j -> !ends[2 * j].settled() || !ends[2 * j + 1].settled());
    if (!unsettled.isEmpty()) {
      findings.warn(
          "the profile of " + unsettled + " did not converge, so its interval may be too narrow");
    }
    List<Outcome> rivals =
        search.outcomes().stream().filter(end -> end.cost() < best.cost() + rise / 2).toList();
    String elsewhere =
        names(
            j ->
                rivals.stream()
                    .map(end -> parameters.get(j).value(end.point().coordinates()[j]))
                    .anyMatch(x -> x < terms.get(j).low() || x > terms.get(j).high()));
    if (!elsewhere.isEmpty()) {
      findings.note(
          "Another optimum fits as well, with "
              + elsewhere
              + " outside these intervals. Bounds can rule it out.");
    }
  }

  /** A profile that ends on one bound of a linear scale has been fixed, with that bound's help. */
  private boolean isLoose(int j, Equations.Term term) {
    boolean below = ends[2 * j].open();
    boolean above = ends[2 * j + 1].open();
    return (below && above)
        || Double.isInfinite(term.high() - term.low())
        || ((below || above) && parameters.get(j).logarithmic());
  }

  private String names(IntPredicate chosen) {
    return IntStream.range(0, ends.length / 2)
        .filter(chosen)
        .mapToObj(j -> parameters.get(j).name())
        .collect(Collectors.joining(", "));
  }

  /** Returns the warning that some unknowns are not determined. */
  public static String notFixed(String names) {
    return "the data do not fix "
        + names
        + ": other values fit as well, perhaps only together. Make one a known parameter, or observe more";
  }

  /** Returns a number to some significant digits. */
  public static String text(double value, int digits) {
    return String.format(Locale.ROOT, "%." + digits + "g", value);
  }
}
