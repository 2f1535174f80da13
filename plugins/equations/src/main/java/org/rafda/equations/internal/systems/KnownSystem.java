package org.rafda.equations.internal.systems;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;

/**
 * Chaotic systems from the literature. Each has its description, its Runge-Kutta step (0 for a map)
 * and a usual time between observations. Then come the blocks of an {@link EquationSystem}:
 * equations, parameters and start, and any definitions and observed columns. A forced one shows the
 * phase of its forcing as two more columns, so that a row determines the next.
 */
public enum KnownSystem {
  AIZAWA(
      "Langford's (1984) torus-like attractor, known as Aizawa's",
      0.02,
      0.05,
      "x: (z - b)*x - d*y; y: d*x + (z - b)*y; z: c + a*z - z^3/3 - (x^2 + y^2)*(1 + e*z) + f*z*x^3",
      "a: 0.95; b: 0.7; c: 0.6; d: 3.5; e: 0.25; f: 0.1",
      "x: -0.78; y: -0.63; z: -0.18"),
  ARNEODO(
      "The cubic jerk equation of Arneodo, Coullet and Tresser",
      0.02,
      0.08,
      "x: y; y: z; z: a*x - b*y - c*z - x^3",
      "a: 5.5; b: 4.5; c: 1",
      "x: -2.75; y: 0.19; z: 3.47"),
  CHEN(
      "Chen and Ueta's (1999) double scroll",
      0.004,
      0.012,
      "x: a*(y - x); y: (c - a)*x - x*z + c*y; z: x*y - b*z",
      "a: 35; b: 3; c: 28",
      "x: -10; y: 0; z: 37"),
  CHUA(
      "Chua's circuit, with a piecewise linear diode",
      0.01,
      0.04,
      "x: alpha*(y - x + b*x + (a - b)*(abs(x + 1) - abs(x - 1))/2); y: x - y + z; z: -beta*y",
      "alpha: 9; beta: 100/7; a: 8/7; b: 5/7",
      "x: 0; y: 0; z: 0.6"),
  HALVORSEN(
      "Halvorsen's cyclically symmetric flow",
      0.01,
      0.03,
      "x: -a*x - 4*y - 4*z - y^2; y: -a*y - 4*z - 4*x - z^2; z: -a*z - 4*x - 4*y - x^2",
      "a: 1.27",
      "x: -5; y: 0; z: 0"),
  HASTINGS_POWELL(
      "Hastings and Powell's (1991) slow-fast food chain",
      0.1,
      1,
      "x: x*(1 - x) - grazing; y: grazing - predation - d1*y; z: predation - d2*z",
      "a1: 5; a2: 0.1; b1: 3; b2: 2; d1: 0.4; d2: 0.01",
      "x: 0.73; y: 0.18; z: 9.9",
      "grazing: a1*x*y/(1 + b1*x); predation: a2*y*z/(1 + b2*y)"),
  HENON(
      "Hénon's (1976) quadratic map",
      0,
      1,
      "x: 1 - a*x^2 + y; y: b*x",
      "a: 1.4; b: 0.3",
      "x: 0.1; y: 0.1"),
  HINDMARSH_ROSE(
      "A slow-fast Hindmarsh-Rose neuron, after Marhl and Perc (2005)",
      0.005,
      0.02,
      "x: (y - a*x^3 + b*x^2 + z)/tx - x; y: -a*x^3 - (d - b)*x^2 + z; z: (c - s*x - z)/tz",
      "a: 0.49; b: 1; c: 0.0322; d: 1; s: 1; tx: 0.03; tz: 0.8",
      "x: 0.031; y: -0.022; z: 0.041"),
  HYPER_LORENZ(
      "A hyperchaotic Lorenz system in four variables",
      0.005,
      0.02,
      "x: a*(y - x) + w; y: c*x - x*z - y; z: x*y - b*z; w: d*w - x*z",
      "a: 10; b: 2.667; c: 28; d: 1.1",
      "x: -9.2; y: -0.67; z: 16.4; w: -145"),
  HYPER_QI(
      "The hyperchaotic system of Qi, van Wyk, van Wyk and Chen (2008)",
      0.0005,
      0.001,
      "x: a*(y - x) + y*z; y: b*(x + y) - x*z; z: x*y - c*z - e*w; w: x*y - d*w + f*z",
      "a: 50; b: 24; c: 13; d: 8; e: 33; f: 30",
      "x: 11.3; y: -3.6; z: 50.2; w: -168"),
  IKEDA(
      "Ikeda's (1979) map of light in a ring cavity",
      0,
      1,
      "x: 1 + mu*(x*cos(phase) - y*sin(phase)); y: mu*(x*sin(phase) + y*cos(phase))",
      "mu: 0.9; a: 0.4; b: 6",
      "x: 0.1; y: 0.1",
      "phase: a - b/(1 + x^2 + y^2)"),
  LINZ_SPROTT(
      "Linz and Sprott's (1999) piecewise linear jerk equation",
      0.05,
      0.15,
      "x: y; y: z; z: -a*z - y + abs(x) - 1",
      "a: 0.6",
      "x: 0; y: -0.7; z: 0"),
  LOGISTIC("The logistic map", 0, 1, "x: r*x*(1 - x)", "r: 4", "x: 0.1"),
  LORENZ84(
      "Lorenz's (1984) model of the general circulation",
      0.02,
      0.04,
      "x: a*(f - x) - y^2 - z^2; y: x*y - b*x*z - y + g; z: b*x*y + x*z - z",
      "a: 0.2; b: 4; f: 9; g: 1",
      "x: 1.37; y: 0.93; z: 0.64"),
  LORENZ_STENFLO(
      "Stenflo's equations of acoustic-gravity waves",
      0.02,
      0.04,
      "x: a*(y - x) + d*w; y: x*(c - z) - y; z: x*y - b*z; w: -x - a*w",
      "a: 2; b: 0.7; c: 26; d: 1.5",
      "x: 4.2; y: 9.1; z: 21.9; w: -1.4"),
  ROSSLER(
      "Rössler's (1976) folded band",
      0.025,
      0.1,
      "x: -y - z; y: x + a*y; z: b + z*(x - c)",
      "a: 0.2; b: 0.2; c: 5.7",
      "x: -9; y: 0; z: 0"),
  RUCKLIDGE(
      "Rucklidge's model of double convection",
      0.02,
      0.08,
      "x: -kappa*x + lambda*y - y*z; y: x; z: y^2 - z",
      "kappa: 2; lambda: 6.7",
      "x: 1; y: 0; z: 4.5"),
  SPROTT_JERK(
      "Sprott's (1997) simplest dissipative chaotic flow",
      0.05,
      0.2,
      "x: y; y: z; z: -a*z + y^2 - x",
      "a: 2.017",
      "x: -0.9; y: 0; z: 0.5"),
  THOMAS(
      "Thomas's cyclically symmetric flow of sines",
      0.1,
      0.3,
      "x: sin(y) - b*x; y: sin(z) - b*y; z: sin(x) - b*z",
      "b: 0.18",
      "x: 0.1; y: 0; z: 0"),
  UEDA(
      "Ueda's (1979) forced Duffing oscillator",
      0.025,
      0.05,
      "x: v; v: -x^3 - b*v + a*sin(omega*t)",
      "a: 7.5; b: 0.05; omega: 1",
      "x: 2.5; v: 0",
      "",
      "x: x; v: v; sine: sin(omega*t); cosine: cos(omega*t)"),
  VAN_DER_POL(
      "The forced, slow-fast van der Pol oscillator of Parlitz and Lauterborn (1987)",
      0.01,
      0.05,
      "x: v; v: -x - d*(x^2 - 1)*v + a*cos(omega*t)",
      "a: 5; d: 5; omega: 2.466",
      "x: 0.1; v: 0.1",
      "",
      "x: x; v: v; sine: sin(omega*t); cosine: cos(omega*t)"),
  WINDMI(
      "The WINDMI model of solar wind and magnetosphere, with an exponential",
      0.05,
      0.15,
      "x: y; y: z; z: -a*z - y + b - exp(x)",
      "a: 0.7; b: 2.5",
      "x: 0; y: 0.8; z: 0");

  /** Small, since some basins are narrow. The spin-up magnifies it by 10⁸ or more. */
  private static final double SCATTER = 1e-5;

  final double interval;
  private final String description;
  private final double step;
  private final String equations;
  private final String parameters;
  private final String start;
  private final String definitions;
  private final String observe;

  KnownSystem(String description, double step, double interval, String... blocks) {
    this.description = description;
    this.step = step;
    this.interval = interval;
    equations = blocks[0];
    parameters = blocks[1];
    start = blocks[2];
    definitions = blocks.length > 3 ? blocks[3] : "";
    observe = blocks.length > 4 ? blocks[4] : "";
  }

  /** Returns it as a component that a study can name. */
  public Component component() {
    String laws = equations.replace(": ", step == 0 ? " <- " : "' = ");
    String constants = (definitions.isEmpty() ? "" : definitions + "; ") + parameters;
    String spelt = (laws + ", where " + constants.replace(": ", " = ")).replace(';', ',');
    String name = name().toLowerCase(Locale.ROOT).replace('_', '-');
    return Component.of(Kind.SYSTEM, name, description + ": " + spelt, NamedSystem.class);
  }

  Set<String> parameters() {
    return block(parameters, Map.of()).keySet();
  }

  /** Returns its settings, with a user's changes. */
  EquationSystem.Settings settings(NamedSystem.Changes changes) {
    Map<String, String> constants = block(parameters, changes.parameters());
    constants.keySet().removeAll(changes.inputs().keySet());
    return new EquationSystem.Settings(
        block(equations, Map.of()),
        constants,
        changes.inputs(),
        block(definitions, Map.of()),
        block(start, changes.start()),
        block(observe, Map.of()),
        step == 0,
        changes.step().orElse(step),
        SCATTER,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  private static Map<String, String> block(String text, Map<String, String> changes) {
    Map<String, String> entries = new LinkedHashMap<>();
    Pattern.compile("(\\w+): ([^;]+)")
        .matcher(text)
        .results()
        .forEach(entry -> entries.put(entry.group(1), entry.group(2)));
    entries.putAll(changes);
    return entries;
  }
}
