package org.rafda.statespace.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.series.Windows;

/**
 * The weighted mean of several models' forecasts. Each member follows its own trajectory, so the
 * mean fades as they part, where a mean of their maps would commit to one future.
 *
 * <p>A state is the mean's newest row, followed by each member's state. A change that the caller
 * makes to that row is passed on to every member. A member of weight 0 has no part in the state: it
 * is kept for what a mean cannot do, such as paths.
 *
 * <p>A member that has strayed beyond the limits has no say, unless all have.
 */
public final class Average implements Forced, ForecastStart.Filtered {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("average", Average::read);

  /** A member that has weight, and the entry at which its state begins. */
  private record Member(Surrogate model, double weight, int first) {
    int end() {
      return first + model.dimension();
    }

    double[][] part(double[][] states) {
      return Arrays.copyOfRange(states, first, end());
    }

    double[][] newest(double[][] states) {
      return Windows.newest(model, part(states));
    }
  }

  private final List<Surrogate> all;
  private final double[] weights;
  private final List<Member> members = new ArrayList<>();

  /** Whether members see gaps before the origin. In release 1.0.0 they were filled first. */
  private final boolean showsGaps;

  /** For each variable, the lowest and highest value of a member that counts. */
  private final double[][] limits;

  private Average(List<Surrogate> all, double[] weights, boolean showsGaps, double[][] limits) {
    this.all = List.copyOf(all);
    this.weights = weights;
    this.showsGaps = showsGaps;
    this.limits = limits;
    for (int m = 0; m < weights.length; m++) {
      if (weights[m] > 0) {
        members.add(new Member(all.get(m), weights[m], dimension()));
      }
    }
  }

  /** Averages models of the same variables, with weights that sum to 1. One is its own mean. */
  public static Surrogate of(List<Surrogate> models, double[] weights) {
    return of(models, weights, unlimited(models.get(0).variables()));
  }

  /** Averages models with limits: for each variable, its lowest and highest value. */
  public static Surrogate of(List<Surrogate> models, double[] weights, double[][] limits) {
    List<Surrogate> members = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int m = 0; m < weights.length; m++) {
      double weight = weights[m];
      if (models.get(m) instanceof Average nested) {
        members.addAll(nested.all);
        Arrays.stream(nested.weights).forEach(share -> shares.add(weight * share));
      } else {
        members.add(models.get(m));
        shares.add(weight);
      }
    }
    return members.size() == 1
        ? members.get(0)
        : new Average(members, shares.build().toArray(), true, limits);
  }

  /** Returns limits that hold every finite value. */
  public static double[][] unlimited(int variables) {
    return Dense.ofRows(variables, v -> new double[] {-Double.MAX_VALUE, Double.MAX_VALUE});
  }

  /** Returns the members. Those that chose an average put the best single model first. */
  public List<Surrogate> members() {
    return all;
  }

  private Stream<Surrogate> weighted() {
    return members.stream().map(Member::model);
  }

  @Override
  public int variables() {
    return limits.length;
  }

  @Override
  public int window() {
    return weighted().mapToInt(Surrogate::window).max().orElseThrow();
  }

  @Override
  public int history() {
    return weighted().mapToInt(Surrogate::history).max().orElseThrow();
  }

  @Override
  public int dimension() {
    return members.isEmpty() ? variables() : members.get(members.size() - 1).end();
  }

  @Override
  public int position(int variable) {
    return variable;
  }

  @Override
  public boolean isDriven() {
    return weighted().anyMatch(Surrogate::isDriven);
  }

  @Override
  public boolean isContinuous() {
    return weighted().allMatch(Surrogate::isContinuous);
  }

  @Override
  public boolean takesGaps() {
    return true;
  }

  @Override
  public double[] start(double[] rows) {
    int end = rows.length;
    Function<Surrogate, double[]> own =
        each -> each.start(Arrays.copyOfRange(rows, end - each.window() * variables(), end));
    return start(1, each -> Dense.transpose(new double[][] {own.apply(each)}))[0];
  }

  @Override
  public double[] startAfter(Series past) {
    return statesAt(List.of(ForecastStart.after(past, history()))).get(0);
  }

  @Override
  public List<double[]> statesAt(List<ForecastStart> origins) {
    List<ForecastStart> shown =
        origins.stream().map(at -> showsGaps ? at : at.completed()).toList();
    return List.of(start(shown.size(), each -> ForecastStart.states(each, shown)));
  }

  /** Returns the state at each of so many points, given the batch of each member's. */
  private double[][] start(int points, Function<Surrogate, double[][]> starts) {
    double[][] batch = new double[dimension()][points];
    members.forEach(each -> Matrices.copy(starts.apply(each.model), each.part(batch)));
    addMean(batch, 1);
    return Dense.transpose(batch);
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    List<Propagator> steps = weighted().map(model -> model.propagator(forcing)).toList();
    return states -> {
      double[][] row = Arrays.copyOf(states, variables());
      addMean(states, -1);
      for (int m = 0; m < members.size(); m++) {
        Matrices.addScaled(1, row, members.get(m).newest(states));
        steps.get(m).advance(members.get(m).part(states));
      }
      Dense.clear(row);
      addMean(states, 1);
    };
  }

  /** Adds a multiple of the members' mean to the first row. */
  private void addMean(double[][] states, double sign) {
    List<double[][]> rows = members.stream().map(member -> member.newest(states)).toList();
    double[] says = new double[members.size()];
    for (int p = 0; p < states[0].length; p++) {
      double total = 0;
      for (int m = 0; m < says.length; m++) {
        says[m] = hasStrayed(rows.get(m), p) ? 0 : members.get(m).weight;
        total += says[m];
      }
      for (int m = 0; m < says.length; m++) {
        double say = total == 0 ? members.get(m).weight : says[m] / total;
        for (int v = 0; say > 0 && v < variables(); v++) {
          states[v][p] += sign * say * rows.get(m)[v][p];
        }
      }
    }
  }

  private boolean hasStrayed(double[][] rows, int point) {
    for (int v = 0; v < rows.length; v++) {
      if (!(rows[v][point] >= limits[v][0] && rows[v][point] <= limits[v][1])) {
        return true;
      }
    }
    return false;
  }

  /** Shares the points out in order and in proportion to the weights, each to one member alone. */
  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    List<Propagator> shares = new ArrayList<>();
    double weight = 0;
    for (Member member : members) {
      int from = (int) Math.round(weight * forcing.points());
      weight += member.weight;
      int count = (int) Math.round(weight * forcing.points()) - from;
      if (count > 0) {
        Propagator step = member.model.sampler(forcing.select(count, p -> from + p), random);
        double[][] own = new double[member.model.dimension()][count];
        shares.add(
            states -> {
              double[][] row = Arrays.copyOf(states, variables());
              copy(member.part(states), from, own, 0, count);
              copy(row, from, Windows.newest(member.model, own), 0, count);
              step.advance(own);
              copy(own, 0, member.part(states), from, count);
              copy(Windows.newest(member.model, own), 0, row, from, count);
            });
      }
    }
    return states -> shares.forEach(share -> share.advance(states));
  }

  /** Fills some points of a batch from some of another. */
  private static void copy(double[][] source, int from, double[][] target, int to, int count) {
    for (int i = 0; i < target.length; i++) {
      System.arraycopy(source[i], from, target[i], to, count);
    }
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return members.stream()
        .filter(member -> member.first <= entry && entry < member.end())
        .anyMatch(member -> member.model.isBookkeeping(entry - member.first));
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    members.forEach(member -> member.model.refreshBookkeeping(member.part(states)));
  }

  /** Returns those of the best member that has any. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return all.stream().flatMap(member -> member.equations(problem).stream()).findFirst();
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("weights", weights);
    out.number("shows-gaps", showsGaps ? 1 : 0);
    out.matrix("limits", limits);
    for (int m = 0; m < weights.length; m++) {
      out.part("member-" + (m + 1), all.get(m));
    }
  }

  private static Surrogate read(ArrayReader in) {
    double[] weights = in.vector("weights");
    List<Surrogate> members =
        IntStream.rangeClosed(1, weights.length)
            .mapToObj(m -> in.part("member-" + m, Surrogate.class))
            .toList();
    if (members.stream().map(Surrogate::variables).distinct().count() != 1) {
      throw in.corrupt("an average needs members, all with the same variables");
    }
    if (Arrays.stream(weights).anyMatch(w -> w < 0)
        || !(Math.abs(Arrays.stream(weights).sum() - 1) < 1e-9)) {
      throw in.corrupt("the weights of an average must be shares of 1");
    }
    int variables = members.get(0).variables();
    return new Average(
        members,
        weights,
        in.has("shows-gaps") && in.number("shows-gaps") != 0,
        in.has("limits") ? in.matrix("limits", variables, 2) : unlimited(variables));
  }

  /** Returns that of the best member that has one. */
  @Override
  public Optional<StateSpaceModel> stateSpace() {
    return all.stream().flatMap(member -> member.stateSpace().stream()).findFirst();
  }
}
