package org.rafda.equations.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.rafda.api.Workers;
import org.rafda.api.model.Equations.Term;
import org.rafda.api.report.Findings;
import org.rafda.api.report.Table;
import org.rafda.equations.internal.search.LocalSearch.Ending;
import org.rafda.equations.internal.search.LocalSearch.Outcome;
import org.rafda.equations.internal.search.Objective.Point;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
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

  /** Roots R of the coordinates' covariance R Rᵀ, as it is reported and as it is drawn from. */
  private final double[][] root;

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
            : Term.NINETY_PER_CENT;
    double square = quantile * quantile;
    widening = freedom > 0 ? Math.sqrt(values / freedom) : 1;
    rise = freedom > 0 ? values / 2 * Math.log1p(square / freedom) : square / 2;
    double[][] information = objective.information(best.point()).curvature();
    root = covarianceRoot(information, VAGUE);
    drawing = covarianceRoot(information, NEAR);
    ends = new Profile[2 * profiled];
    workers.forEach(
        ends.length,
        k -> {
          double reach = (k % 2 == 0 ? -quantile : quantile) * deviation(k / 2);
          ends[k] = Profile.of(objective, best.point(), k / 2, reach, rise);
        });
  }

  /**
   * Takes the deviation, in each parameter's scale, of a prior that keeps the covariance finite.
   */
  private double[][] covarianceRoot(double[][] information, double vagueness) {
    double[][] curvature = Dense.copy(information);
    for (int j = 0; j < curvature.length; j++) {
      // What cannot leave its range cannot carry the others far, however flat the cost.
      double scale = parameters.get(j).scale(best.point().coordinates()[j]);
      curvature[j][j] += Math.pow(parameters.get(j).range(), -2) + Math.pow(vagueness * scale, -2);
    }
    double[][] factor = LocalSearch.factor(curvature);
    double[][] rows = Dense.identity(factor.length);
    for (double[] row : rows) {
      Cholesky.solveLower(factor, factor.length, row);
      Vectors.scale(widening, row);
    }
    return rows;
  }

  private double deviation(int j) {
    return Math.sqrt(Vectors.dot(root[j], root[j]));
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
          Stream.of(intervals.ends).map(Profile::lowest).min(Point.BY_COST).orElse(best.point());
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

  /** Returns each parameter's estimate. */
  public List<Term> terms() {
    return IntStream.range(0, parameters.size()).mapToObj(this::term).toList();
  }

  private Term term(int j) {
    Parameter parameter = parameters.get(j);
    double at = best.point().coordinates()[j];
    double deviation = parameter.slope(at) * deviation(j);
    if (2 * j >= ends.length) {
      return new Term("", parameter.name(), parameter.value(at), deviation);
    }
    double low = ends[2 * j].value();
    double high = ends[2 * j + 1].value();
    // Where two rates nearly coincide the curvature vanishes, though the profile is steep.
    deviation = Math.min(deviation, (high - low) / 2);
    return new Term("", parameter.name(), parameter.value(at), deviation, low, high);
  }

  /** Returns the variance of something with the given slopes in some of the coordinates. */
  public double variance(int[] places, double[] slopes) {
    double[] sum = new double[root.length];
    IntStream.range(0, places.length)
        .forEach(j -> Vectors.addScaled(slopes[j], root[places[j]], sum));
    return Vectors.dot(sum, sum);
  }

  /** Returns equally likely values of each parameter, in opposite pairs. */
  public List<double[]> draws(RandomGenerator random) {
    double[][] draws = new double[parameters.size()][DRAWS];
    double[] deviates = new double[draws.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      boolean fresh = draw % 2 == 0;
      Arrays.setAll(deviates, j -> fresh ? random.nextGaussian() : -deviates[j]);
      for (int j = 0; j < draws.length; j++) {
        double moved = best.point().coordinates()[j] + Vectors.dot(drawing[j], deviates);
        draws[j][draw] = parameters.get(j).value(moved);
      }
    }
    return List.of(draws);
  }

  /** Shows the intervals, and warns of whatever makes the optimum less than an answer. */
  public void report(MultiStart search, Findings findings) {
    List<Term> terms = terms().subList(0, ends.length / 2);
    List<List<String>> rows = new ArrayList<>();
    terms.forEach(it -> rows.add(List.of(it.term(), text(it.low(), 5), text(it.high(), 5))));
    if (!rows.isEmpty()) {
      findings.add(
          new Table("90% intervals, by profile likelihood", List.of("name", "from", "to"), rows));
    }
    if (best.ending() != Ending.CONVERGED) {
      findings.warn(
          "the search did not converge, so these values are not the best fit: "
              + (best.ending() == Ending.BLOCKED
                  ? "it came up against values at which the likelihood is not finite. Give bounds that keep it from them"
                  : "it was still improving when it stopped. Give closer guesses or bounds"));
    }
    for (int j = 0; j < terms.size(); j++) {
      parameters.get(j).warnIfOnBound(terms.get(j).value(), terms.get(j).deviation(), findings);
    }
    warnIfNotFixed(names(this::isLoose), findings);
    String unsettled =
        String.join(", ", names(j -> !ends[2 * j].settled() || !ends[2 * j + 1].settled()));
    if (!unsettled.isEmpty()) {
      findings.warn(
          "the profile of " + unsettled + " did not converge, so its interval may be too narrow");
    }
    double nearly = best.cost() + rise / 2;
    List<Outcome> rivals = search.outcomes().stream().filter(end -> end.cost() < nearly).toList();
    List<String> elsewhere = names(j -> rivals.stream().anyMatch(end -> isOutside(end, j)));
    if (!elsewhere.isEmpty()) {
      findings.note(
          "Another optimum fits as well, with %s outside these intervals. Bounds can rule it out."
              .formatted(String.join(", ", elsewhere)));
    }
  }

  private boolean isOutside(Outcome rival, int j) {
    double value = parameters.get(j).value(rival.point().coordinates()[j]);
    return value < ends[2 * j].value() || value > ends[2 * j + 1].value();
  }

  /** A profile that ends on one bound of a linear scale has been fixed, with that bound's help. */
  private boolean isLoose(int j) {
    boolean below = ends[2 * j].open();
    boolean above = ends[2 * j + 1].open();
    return (below && above)
        || Double.isInfinite(ends[2 * j + 1].value() - ends[2 * j].value())
        || ((below || above) && parameters.get(j).logarithmic());
  }

  private List<String> names(IntPredicate chosen) {
    return IntStream.range(0, ends.length / 2)
        .filter(chosen)
        .mapToObj(j -> parameters.get(j).name())
        .toList();
  }

  /** Warns that some unknowns are not determined, if there are any. */
  public static void warnIfNotFixed(List<String> names, Findings findings) {
    if (!names.isEmpty()) {
      findings.warn(
          "the data do not fix %s: other values fit as well, perhaps only together. Make one a known parameter, or observe more"
              .formatted(String.join(", ", names)));
    }
  }

  /** Returns a number to some significant digits. */
  public static String text(double value, int digits) {
    return String.format(Locale.ROOT, "%." + digits + "g", value);
  }
}
