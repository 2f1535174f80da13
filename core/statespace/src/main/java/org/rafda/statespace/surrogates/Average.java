package org.rafda.statespace.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
import org.rafda.numerics.Vectors;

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
public final class Average implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("average", Average::read);

  private final List<Surrogate> all;
  private final double[] shares;

  /** The members that have weight. */
  private final List<Surrogate> members;

  private final double[] weights;

  /** Whether members see gaps before the origin. In release 1.0.0 they were filled first. */
  private final boolean showsGaps;

  /** Where each member's state begins, and last where the whole ends. */
  private final int[] offsets;

  /** For each variable, the lowest and highest value of a member that counts. */
  private final double[][] limits;

  private Average(List<Surrogate> all, double[] shares, boolean showsGaps, double[][] limits) {
    this.limits = limits;
    this.all = List.copyOf(all);
    this.shares = shares;
    this.showsGaps = showsGaps;
    members =
        IntStream.range(0, shares.length).filter(m -> shares[m] > 0).mapToObj(all::get).toList();
    weights = Arrays.stream(shares).filter(share -> share > 0).toArray();
    offsets = new int[members.size() + 1];
    offsets[0] = variables();
    for (int m = 0; m < members.size(); m++) {
      offsets[m + 1] = offsets[m] + members.get(m).dimension();
    }
  }

  /**
   * Averages models of the same variables, with weights that sum to 1. One model is its own mean.
   */
  public static Surrogate of(List<Surrogate> models, double[] weights) {
    return of(models, weights, unlimited(models.get(0).variables()));
  }

  /** Averages models with limits: for each variable, its lowest and highest value. */
  public static Surrogate of(List<Surrogate> models, double[] weights, double[][] limits) {
    return of(models, weights, true, limits);
  }

  /** Returns limits that hold every finite value. */
  public static double[][] unlimited(int variables) {
    double[][] limits = new double[variables][];
    Arrays.setAll(limits, v -> new double[] {-Double.MAX_VALUE, Double.MAX_VALUE});
    return limits;
  }

  private static Surrogate of(
      List<Surrogate> models, double[] weights, boolean showsGaps, double[][] limits) {
    List<Surrogate> members = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int m = 0; m < weights.length; m++) {
      double weight = weights[m];
      if (models.get(m) instanceof Average nested) {
        members.addAll(nested.all);
        Arrays.stream(nested.shares).forEach(share -> shares.add(weight * share));
      } else {
        members.add(models.get(m));
        shares.add(weight);
      }
    }
    return members.size() == 1
        ? members.get(0)
        : new Average(members, shares.build().toArray(), showsGaps, limits);
  }

  /** Returns the members. Those that chose an average put the best single model first. */
  public List<Surrogate> members() {
    return all;
  }

  @Override
  public int variables() {
    return members.get(0).variables();
  }

  @Override
  public int window() {
    return members.stream().mapToInt(Surrogate::window).max().orElseThrow();
  }

  @Override
  public int dimension() {
    return offsets[members.size()];
  }

  @Override
  public int position(int variable) {
    return variable;
  }

  @Override
  public double[] start(double[] rows) {
    return start(
        member ->
            member.start(
                Arrays.copyOfRange(
                    rows, rows.length - member.window() * variables(), rows.length)));
  }

  @Override
  public boolean takesGaps() {
    return true;
  }

  @Override
  public double[] startAfter(Series past) {
    ForecastStart recent = ForecastStart.after(past, history());
    return start((showsGaps ? recent : recent.completed())::state);
  }

  private double[] start(Function<Surrogate, double[]> starts) {
    double[] state = new double[dimension()];
    for (int m = 0; m < weights.length; m++) {
      double[] own = starts.apply(members.get(m));
      System.arraycopy(own, 0, state, offsets[m], own.length);
    }
    double[][] batch = Dense.transpose(new double[][] {state});
    addMean(batch, 1, new double[weights.length][1]);
    return Dense.transpose(batch)[0];
  }

  @Override
  public int history() {
    return members.stream().mapToInt(Surrogate::history).max().orElseThrow();
  }

  /** Returns those of the best member that has any. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return all.stream().flatMap(member -> member.equations(problem).stream()).findFirst();
  }

  @Override
  public boolean isDriven() {
    return members.stream().anyMatch(Surrogate::isDriven);
  }

  @Override
  public boolean isContinuous() {
    return members.stream().allMatch(Surrogate::isContinuous);
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    List<Propagator> steps = members.stream().map(member -> member.propagator(forcing)).toList();
    double[][] says = new double[weights.length][forcing.points()];
    return states -> {
      addMean(states, -1, says);
      for (int v = 0; v < variables(); v++) {
        for (int m = 0; m < weights.length; m++) {
          Vectors.addScaled(1, states[v], newest(states, m, v));
        }
        Arrays.fill(states[v], 0);
      }
      for (int m = 0; m < weights.length; m++) {
        steps.get(m).advance(Arrays.copyOfRange(states, offsets[m], offsets[m + 1]));
      }
      addMean(states, 1, says);
    };
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return IntStream.range(0, weights.length)
        .filter(m -> offsets[m] <= entry && entry < offsets[m + 1])
        .anyMatch(m -> members.get(m).isBookkeeping(entry - offsets[m]));
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    for (int m = 0; m < weights.length; m++) {
      members.get(m).refreshBookkeeping(Arrays.copyOfRange(states, offsets[m], offsets[m + 1]));
    }
  }

  /** Adds a multiple of the members' mean to the first row; {@code says} is scratch space. */
  private void addMean(double[][] states, double sign, double[][] says) {
    weigh(states, says);
    for (int v = 0; v < variables(); v++) {
      for (int m = 0; m < weights.length; m++) {
        double[] values = newest(states, m, v);
        for (int p = 0; p < says[m].length; p++) {
          states[v][p] += says[m][p] == 0 ? 0 : sign * says[m][p] * values[p];
        }
      }
    }
  }

  /** Writes each member's weight at each point, once those that have strayed are left out. */
  private void weigh(double[][] states, double[][] says) {
    for (int m = 0; m < weights.length; m++) {
      Arrays.fill(says[m], weights[m]);
      for (int v = 0; v < variables(); v++) {
        double[] values = newest(states, m, v);
        for (int p = 0; p < says[m].length; p++) {
          if (!(values[p] >= limits[v][0] && values[p] <= limits[v][1])) {
            says[m][p] = 0;
          }
        }
      }
    }
    for (int p = 0; p < says[0].length; p++) {
      double total = 0;
      for (double[] say : says) {
        total += say[p];
      }
      for (int m = 0; m < weights.length; m++) {
        says[m][p] = total == 0 ? weights[m] : says[m][p] / total;
      }
    }
  }

  private double[] newest(double[][] states, int member, int variable) {
    return states[offsets[member] + members.get(member).position(variable)];
  }

  /** Shares the points out in order and in proportion to the weights, each to one member alone. */
  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    int points = forcing.points();
    List<Propagator> shares = new ArrayList<>();
    double weight = 0;
    int from = 0;
    for (int m = 0; m < weights.length; m++) {
      weight += weights[m];
      int to = m == weights.length - 1 ? points : (int) Math.round(weight * points);
      if (to > from) {
        shares.add(following(m, from, to - from, forcing, random));
      }
      from = to;
    }
    return states -> shares.forEach(share -> share.advance(states));
  }

  private Propagator following(
      int m, int first, int count, Forcing forcing, RandomGenerator random) {
    Surrogate member = members.get(m);
    Propagator step = member.sampler(forcing.select(count, p -> first + p), random);
    double[][] own = new double[member.dimension()][count];
    return states -> {
      for (int v = 0; v < variables(); v++) {
        System.arraycopy(states[v], first, newest(states, m, v), first, count);
      }
      for (int i = 0; i < own.length; i++) {
        System.arraycopy(states[offsets[m] + i], first, own[i], 0, count);
      }
      step.advance(own);
      for (int i = 0; i < own.length; i++) {
        System.arraycopy(own[i], 0, states[offsets[m] + i], first, count);
      }
      for (int v = 0; v < variables(); v++) {
        System.arraycopy(own[member.position(v)], 0, states[v], first, count);
      }
    };
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.vector("weights", shares);
    out.number("shows-gaps", showsGaps ? 1 : 0);
    out.matrix("limits", limits);
    for (int m = 0; m < shares.length; m++) {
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
    return of(
        members,
        weights,
        in.has("shows-gaps") && in.number("shows-gaps") != 0,
        in.has("limits") ? in.matrix("limits", variables, 2) : unlimited(variables));
  }

  /** Returns that of the best member that has one. */
  @Override
  public Optional<StateSpaceModel> stateSpace() {
    return members().stream().flatMap(member -> member.stateSpace().stream()).findFirst();
  }
}
