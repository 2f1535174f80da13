package org.rafda.equations.internal.systems;

import static org.rafda.statespace.expression.RandomSignals.SEED;
import static org.rafda.statespace.expression.RandomSignals.TIME;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Geometry;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.VectorField;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.RandomSignals;

/**
 * A flow or a map that is given as text. A state holds the observed columns first. One that is a
 * function h(x) is carried beside x and worked out again after each step, so a filter that observes
 * entries of the state can observe it.
 */
public sealed class EquationSystem implements DynamicalSystem permits NamedSystem {
  /** The equations, where they start and how they are stepped. */
  public record Settings(
      @Setting(help = "Each variable's time derivative, or its next value if discrete")
          Map<String, String> equations,
      @Setting(help = "Constants, as numbers or as arithmetic such as 8/3", defaultValue = "{}")
          Map<String, String> parameters,
      @Setting(
              help =
                  "Signals that drive it and that methods are given: expressions of t, smooth(time scale), steps(time scale) and uniform(low, high)",
              defaultValue = "{}")
          Map<String, String> inputs,
      @Setting(help = "Intermediate expressions that the others may use", defaultValue = "{}")
          Map<String, String> definitions,
      @Setting(help = "Where each variable starts; 0 if left out", defaultValue = "{}")
          Map<String, String> start,
      @Setting(
              help = "The columns that can be observed, as expressions; by default the variables",
              defaultValue = "{}")
          Map<String, String> observe,
      @Setting(help = "Whether the equations are a map and not a flow", defaultValue = "false")
          boolean discrete,
      @Setting(
              help =
                  "The longest Runge-Kutta step of a flow, in model time; equations too stiff for it get an implicit integrator",
              defaultValue = "0.01",
              min = 1e-12)
          double step,
      @Setting(
              help =
                  "The standard deviation of each trajectory's start, as a fraction of its value",
              defaultValue = "0.001",
              min = 0)
          double scatter,
      @Setting(
              help =
                  "Each trajectory runs for between this time and twice it before t = 0; by default 20 Lyapunov times, or 0 if there is no chaos",
              min = 0)
          Optional<Double> spinUp,
      @Setting(
              help =
                  "The number of sites on a ring, each with these equations; x[1] is x at the next site, and the columns are x1, x2, ...",
              min = 2,
              max = 10_000)
          Optional<Integer> sites,
      @Setting(
              help =
                  "For stochastic equations, each variable's g in dx = f dt + g dW, in Itô's sense")
          Optional<Map<String, String>> diffusion) {
    /** Refuses a system with no variables. */
    public Settings {
      if (equations.isEmpty()) {
        throw new InvalidInputException(
            "give at least one equation, as in equations: {x: -y, y: x}");
      }
    }
  }

  private static final int PILOT_STARTS = 4;
  private static final double SPIN_UP_LYAPUNOV_TIMES = 20;

  /** What takes time to make, and is made once it is needed. */
  private record Compiled(PilotRun pilot, BatchFunction sensors, BatchFunction diffusion) {}

  private final Settings settings;
  private final EquationReader reader;
  private final SystemEquations equations;
  private final List<String> entries;
  private final Map<String, Integer> placeOf = new HashMap<>();

  /** The entries that evolve, and the columns that are worked out from them. */
  private final int[] evolving;

  private final int[] derived;
  private @Nullable Compiled compiled;

  @Inject
  public EquationSystem(Settings settings) {
    this(settings, new EquationReader());
  }

  /** Takes a reader that may already hold mistakes. */
  EquationSystem(Settings settings, EquationReader reader) {
    this.settings = settings;
    this.reader = reader;
    equations = SystemEquations.read(settings, reader);
    entries = equations.entries();
    entries.forEach(name -> placeOf.put(name, placeOf.size()));
    evolving = equations.laws().keySet().stream().mapToInt(placeOf::get).toArray();
    derived =
        IntStream.range(0, equations.columns().size())
            .filter(column -> !equations.start().containsKey(entries.get(column)))
            .toArray();
  }

  @Override
  public void check(Objections objections) {
    reader.report(objections);
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (settings.discrete() && (problem.interval() % 1 != 0 || !problem.isEven())) {
      objections.add(
          "",
          "a map is observed every whole number of iterations; change observations.dt, and leave out observations.times");
    }
    double duration = 2 * settings.spinUp().orElse(0.0) + problem.rows() * problem.interval();
    double blowUp = reader.isSound() ? compiled().pilot().blowUp().orElse(Double.NaN) : Double.NaN;
    if (blowUp <= duration) {
      objections.add(
          "",
          "the solution blows up or is undefined at about t = %s; check the signs, parameters and start, and that no log, root or divisor leaves its domain"
              .formatted(Expression.of(new BigDecimal(blowUp, new MathContext(3)).doubleValue())));
    }
  }

  @Override
  public List<String> variables() {
    return entries.subList(0, equations.columns().size());
  }

  @Override
  public List<String> inputs() {
    return List.copyOf(settings.inputs().keySet());
  }

  @Override
  public boolean isBookkeeping(int entry) {
    String name = entries.get(entry);
    return settings.inputs().containsKey(name) || name.equals(TIME) || name.equals(SEED);
  }

  @Override
  public int dimension() {
    return entries.size();
  }

  @Override
  public Map<String, Integer> stateVariables() {
    Map<String, Integer> variables = new LinkedHashMap<>();
    equations.start().keySet().forEach(name -> variables.put(name, placeOf.get(name)));
    return variables;
  }

  @Override
  public Optional<Geometry> geometry() {
    return settings.sites().map(sites -> equations.geometry());
  }

  /**
   * Spins the state up itself. Each takes its own time, or those of an oscillator would stay in
   * phase, and each arrives at t = 0, so that the time in the equations is that of the rows.
   */
  @Override
  public double[] initialState(RandomGenerator random) {
    double usual = SPIN_UP_LYAPUNOV_TIMES / lyapunovExponent().orElse(Double.POSITIVE_INFINITY);
    double drawn = settings.spinUp().orElse(usual) * (1 + random.nextDouble());
    double time = settings.discrete() ? Math.rint(drawn) : drawn;
    double[][] state = new double[entries.size()][1];
    VectorField.unflatten(scattered(-time, random), Dense.select(state, evolving));
    sampler(time, 1, random).advance(state);
    return Dense.transpose(state)[0];
  }

  /** A variable that starts at 0 is moved upwards, where a count or a root stays valid. */
  private double[] scattered(double time, RandomGenerator random) {
    double[] centres =
        equations.start().values().stream().mapToDouble(it -> it.valueOr(0)).toArray();
    double smallest =
        Arrays.stream(centres).map(Math::abs).filter(size -> size > 0).min().orElse(1);
    double[] start = Vectors.filled(evolving.length, time);
    for (int v = 0; v < centres.length; v++) {
      double shift = settings.scatter() * random.nextGaussian();
      start[v] = centres[v] == 0 ? smallest * Math.abs(shift) : centres[v] * (1 + shift);
    }
    if (equations.laws().containsKey(SEED)) {
      start[start.length - 1] = (double) random.nextLong(RandomSignals.SEEDS);
    }
    return start;
  }

  @Override
  public double spinUp() {
    return 0;
  }

  @Override
  public Propagator propagator(double interval, int points) {
    return observed(compiled().pilot().evolution().propagator(interval, points));
  }

  @Override
  public boolean isStochastic() {
    return !equations.diffusion().isEmpty();
  }

  @Override
  public Propagator sampler(double interval, int points, RandomGenerator random) {
    Evolution evolution = compiled().pilot().evolution();
    return isStochastic()
        ? observed(evolution.sampler(interval, points, compiled().diffusion(), random))
        : propagator(interval, points);
  }

  /** Returns a step of whole states, which works out their columns after the given step. */
  private Propagator observed(Propagator evolve) {
    return states -> {
      evolve.advance(Dense.select(states, evolving));
      refreshColumns(states);
    };
  }

  @Override
  public void refreshColumns(double[][] states) {
    compiled().sensors().evaluate(Dense.select(states, evolving), Dense.select(states, derived));
  }

  @Override
  public OptionalDouble usualInterval() {
    return settings.discrete() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble lyapunovExponent() {
    return reader.isSound() ? compiled().pilot().exponent() : OptionalDouble.empty();
  }

  /** The pilot run has a fixed seed, so what it finds belongs to the system and not to a study. */
  private synchronized Compiled compiled() {
    if (compiled == null) {
      List<String> names = List.copyOf(equations.laws().keySet());
      Evolution evolution = Evolution.of(equations.laws(), settings.discrete(), settings.step());
      RandomGenerator random = RandomStreams.of(0, 0).stream("pilot-run");
      double[][] starts = Dense.ofRows(PILOT_STARTS, k -> scattered(0, random));
      Stream<Expression> sensors =
          Arrays.stream(derived).mapToObj(entries::get).map(equations.columns()::get);
      Stream<Expression> noise =
          equations.start().keySet().stream()
              .map(name -> equations.diffusion().getOrDefault(name, Expression.of(0)));
      compiled =
          new Compiled(
              PilotRun.of(evolution, Dense.transpose(starts), random),
              BatchFunction.compile(sensors.toList(), names),
              BatchFunction.compile(isStochastic() ? noise.toList() : List.of(), names));
    }
    return compiled;
  }
}
