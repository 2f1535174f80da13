package org.rafda.equations.internal.systems;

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

  static final String TIME = RandomSignals.TIME;

  private static final int PILOT_STARTS = 4;
  private static final double SPIN_UP_LYAPUNOV_TIMES = 20;

  /** What takes time to make, and is made once it is needed. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares or changes them.
  private record Prepared(
      Evolution evolution,
      int[] evolving,
      int[] derived,
      BatchFunction observation,
      BatchFunction diffusion,
      PilotRun pilot) {}

  private final Settings settings;
  private final EquationReader reader;
  private final SystemEquations equations;
  private final List<String> entries;
  private final Map<String, Integer> placeOf = new HashMap<>();
  private @Nullable Prepared prepared;

  @Inject
  public EquationSystem(Settings settings) {
    this(settings, new EquationReader());
  }

  /** Takes a reader that may already hold mistakes. */
  EquationSystem(Settings settings, EquationReader reader) {
    this.settings = settings;
    this.reader = reader;
    this.equations = SystemEquations.read(settings, reader);
    this.entries = equations.entries();
    entries.forEach(name -> placeOf.put(name, placeOf.size()));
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
    if (reader.isSound()) {
      double duration = 2 * settings.spinUp().orElse(0.0) + problem.rows() * problem.interval();
      OptionalDouble blowUp = prepared().pilot().blowUp();
      if (blowUp.isPresent() && blowUp.getAsDouble() <= duration) {
        objections.add(
            "",
            "the solution blows up or is undefined at about t = %s; check the signs, parameters and start, and that no log, root or divisor leaves its domain"
                .formatted(
                    Expression.of(
                        new BigDecimal(blowUp.getAsDouble(), new MathContext(3)).doubleValue())));
      }
    }
  }

  @Override
  public List<String> variables() {
    return List.copyOf(equations.columns().keySet());
  }

  @Override
  public List<String> inputs() {
    return List.copyOf(settings.inputs().keySet());
  }

  @Override
  public boolean isBookkeeping(int entry) {
    String name = entries.get(entry);
    return Evolution.isBookkeeping(name) || settings.inputs().containsKey(name);
  }

  @Override
  public int dimension() {
    return entries.size();
  }

  /**
   * Spins the state up itself. Each takes its own time, or those of an oscillator would stay in
   * phase, and each arrives at t = 0, so that the time in the equations is that of the rows.
   */
  @Override
  public double[] initialState(RandomGenerator random) {
    double least =
        settings
            .spinUp()
            .orElseGet(
                () -> SPIN_UP_LYAPUNOV_TIMES / lyapunovExponent().orElse(Double.POSITIVE_INFINITY));
    double drawn = least * (1 + random.nextDouble());
    double time = settings.discrete() ? Math.rint(drawn) : drawn;
    List<String> names = prepared().evolution().names();
    double[] start = scattered(names, -time, random);
    double[][] state = new double[entries.size()][1];
    int[] evolving = prepared().evolving();
    for (int v = 0; v < evolving.length; v++) {
      state[evolving[v]][0] = start[v];
    }
    sampler(time, 1, random).advance(state);
    return Dense.transpose(state)[0];
  }

  @Override
  public double spinUp() {
    return 0;
  }

  @Override
  public Propagator propagator(double interval, int points) {
    return observed(prepared().evolution().propagator(interval, points));
  }

  @Override
  public boolean isStochastic() {
    return !equations.diffusion().isEmpty();
  }

  @Override
  public Propagator sampler(double interval, int points, RandomGenerator random) {
    return isStochastic()
        ? observed(
            prepared().evolution().propagator(interval, points, prepared().diffusion(), random))
        : propagator(interval, points);
  }

  @Override
  public Optional<Geometry> geometry() {
    return equations.geometry();
  }

  @Override
  public Map<String, Integer> stateVariables() {
    Map<String, Integer> variables = new LinkedHashMap<>();
    equations.start().keySet().forEach(name -> variables.put(name, placeOf.get(name)));
    return variables;
  }

  @Override
  public void refreshColumns(double[][] states) {
    Prepared parts = prepared();
    parts.observation().evaluate(select(states, parts.evolving()), select(states, parts.derived()));
  }

  /** Returns a step of whole states, which works out their columns after the given step. */
  private Propagator observed(Propagator evolve) {
    int[] evolving = prepared().evolving();
    return states -> {
      evolve.advance(select(states, evolving));
      refreshColumns(states);
    };
  }

  @Override
  public OptionalDouble usualInterval() {
    return settings.discrete() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble lyapunovExponent() {
    return reader.isSound() ? prepared().pilot().exponent() : OptionalDouble.empty();
  }

  private int[] places(List<String> names) {
    return names.stream().mapToInt(name -> placeOf.getOrDefault(name, -1)).toArray();
  }

  private static double[][] select(double[][] states, int[] places) {
    double[][] rows = new double[places.length][];
    for (int i = 0; i < places.length; i++) {
      rows[i] = states[places[i]];
    }
    return rows;
  }

  /** A variable that starts at 0 is moved upwards, where a count or a root stays valid. */
  private double[] scattered(List<String> names, double time, RandomGenerator random) {
    double[] centres =
        names.stream()
            .limit(equations.start().size())
            .map(equations.start()::get)
            .mapToDouble(tree -> tree instanceof Expression.Constant number ? number.value() : 0)
            .toArray();
    double smallest =
        Arrays.stream(centres).map(Math::abs).filter(size -> size > 0).min().orElse(1);
    double[] start = new double[names.size()];
    Arrays.fill(start, time);
    int v = 0;
    for (double centre : centres) {
      double shift = settings.scatter() * random.nextGaussian();
      start[v++] = centre == 0 ? smallest * Math.abs(shift) : centre * (1 + shift);
    }
    if (equations.laws().containsKey(RandomSignals.SEED)) {
      start[start.length - 1] = (double) random.nextLong(RandomSignals.SEEDS);
    }
    return start;
  }

  /** The pilot run has a fixed seed, so what it finds belongs to the system and not to a study. */
  private synchronized Prepared prepared() {
    if (prepared == null) {
      Evolution evolution =
          equations.evolution(settings.discrete(), settings.discrete() ? 1 : settings.step());
      List<String> names = evolution.names();
      RandomGenerator random = RandomStreams.of(0, 0).stream("pilot-run");
      double[][] starts =
          Dense.transpose(
              Stream.generate(() -> scattered(names, 0, random))
                  .limit(PILOT_STARTS)
                  .toArray(double[][]::new));
      PilotRun pilot = PilotRun.of(evolution, starts, random);
      prepared =
          new Prepared(
              pilot.evolution(),
              places(names),
              places(equations.derived()),
              BatchFunction.compile(
                  equations.derived().stream().map(equations.columns()::get).toList(), names),
              BatchFunction.compile(
                  isStochastic()
                      ? names.stream()
                          .map(name -> equations.diffusion().getOrDefault(name, Expression.of(0)))
                          .toList()
                      : List.of(),
                  names),
              pilot);
    }
    return prepared;
  }
}
