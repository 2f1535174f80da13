package org.rafda.equations.internal.systems;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;

/**
 * Chaotic systems from the literature. Each has its description, its Runge-Kutta step (0 for a
 * map), a usual time between observations, and the blocks of an {@link EquationSystem}. A forced
 * one shows the phase of its forcing as two more columns, so that a row determines the next.
 */
public enum KnownSystem {
  AIZAWA(
      "Langford's (1984) torus-like attractor, known as Aizawa's",
      0.02,
      0.05,
      """
      equations = x: (z - b)*x - d*y; y: d*x + (z - b)*y; z: c + a*z - z^3/3 - (x^2 + y^2)*(1 + e*z) + f*z*x^3
      parameters = a: 0.95; b: 0.7; c: 0.6; d: 3.5; e: 0.25; f: 0.1
      start = x: -0.78; y: -0.63; z: -0.18
      """),
  ARNEODO(
      "The cubic jerk equation of Arneodo, Coullet and Tresser",
      0.02,
      0.08,
      """
      equations = x: y; y: z; z: a*x - b*y - c*z - x^3
      parameters = a: 5.5; b: 4.5; c: 1
      start = x: -2.75; y: 0.19; z: 3.47
      """),
  CHEN(
      "Chen and Ueta's (1999) double scroll",
      0.004,
      0.012,
      """
      equations = x: a*(y - x); y: (c - a)*x - x*z + c*y; z: x*y - b*z
      parameters = a: 35; b: 3; c: 28
      start = x: -10; y: 0; z: 37
      """),
  CHUA(
      "Chua's circuit, with a piecewise linear diode",
      0.01,
      0.04,
      """
      equations = x: alpha*(y - x + b*x + (a - b)*(abs(x + 1) - abs(x - 1))/2); y: x - y + z; z: -beta*y
      parameters = alpha: 9; beta: 100/7; a: 8/7; b: 5/7
      start = x: 0; y: 0; z: 0.6
      """),
  HALVORSEN(
      "Halvorsen's cyclically symmetric flow",
      0.01,
      0.03,
      """
      equations = x: -a*x - 4*y - 4*z - y^2; y: -a*y - 4*z - 4*x - z^2; z: -a*z - 4*x - 4*y - x^2
      parameters = a: 1.27
      start = x: -5; y: 0; z: 0
      """),
  HASTINGS_POWELL(
      "Hastings and Powell's (1991) slow-fast food chain",
      0.1,
      1,
      """
      equations = x: x*(1 - x) - grazing; y: grazing - predation - d1*y; z: predation - d2*z
      definitions = grazing: a1*x*y/(1 + b1*x); predation: a2*y*z/(1 + b2*y)
      parameters = a1: 5; a2: 0.1; b1: 3; b2: 2; d1: 0.4; d2: 0.01
      start = x: 0.73; y: 0.18; z: 9.9
      """),
  HENON(
      "Hénon's (1976) quadratic map",
      0,
      1,
      """
      equations = x: 1 - a*x^2 + y; y: b*x
      parameters = a: 1.4; b: 0.3
      start = x: 0.1; y: 0.1
      """),
  HINDMARSH_ROSE(
      "A slow-fast Hindmarsh-Rose neuron, after Marhl and Perc (2005)",
      0.005,
      0.02,
      """
      equations = x: (y - a*x^3 + b*x^2 + z)/tx - x; y: -a*x^3 - (d - b)*x^2 + z; z: (c - s*x - z)/tz
      parameters = a: 0.49; b: 1; c: 0.0322; d: 1; s: 1; tx: 0.03; tz: 0.8
      start = x: 0.031; y: -0.022; z: 0.041
      """),
  HYPER_LORENZ(
      "A hyperchaotic Lorenz system in four variables",
      0.005,
      0.02,
      """
      equations = x: a*(y - x) + w; y: c*x - x*z - y; z: x*y - b*z; w: d*w - x*z
      parameters = a: 10; b: 2.667; c: 28; d: 1.1
      start = x: -9.2; y: -0.67; z: 16.4; w: -145
      """),
  HYPER_QI(
      "The hyperchaotic system of Qi, van Wyk, van Wyk and Chen (2008)",
      0.0005,
      0.001,
      """
      equations = x: a*(y - x) + y*z; y: b*(x + y) - x*z; z: x*y - c*z - e*w; w: x*y - d*w + f*z
      parameters = a: 50; b: 24; c: 13; d: 8; e: 33; f: 30
      start = x: 11.3; y: -3.6; z: 50.2; w: -168
      """),
  IKEDA(
      "Ikeda's (1979) map of light in a ring cavity",
      0,
      1,
      """
      equations = x: 1 + mu*(x*cos(phase) - y*sin(phase)); y: mu*(x*sin(phase) + y*cos(phase))
      definitions = phase: a - b/(1 + x^2 + y^2)
      parameters = mu: 0.9; a: 0.4; b: 6
      start = x: 0.1; y: 0.1
      """),
  LINZ_SPROTT(
      "Linz and Sprott's (1999) piecewise linear jerk equation",
      0.05,
      0.15,
      """
      equations = x: y; y: z; z: -a*z - y + abs(x) - 1
      parameters = a: 0.6
      start = x: 0; y: -0.7; z: 0
      """),
  LOGISTIC(
      "The logistic map",
      0,
      1,
      """
      equations = x: r*x*(1 - x)
      parameters = r: 4
      start = x: 0.1
      """),
  LORENZ84(
      "Lorenz's (1984) model of the general circulation",
      0.02,
      0.04,
      """
      equations = x: a*(f - x) - y^2 - z^2; y: x*y - b*x*z - y + g; z: b*x*y + x*z - z
      parameters = a: 0.2; b: 4; f: 9; g: 1
      start = x: 1.37; y: 0.93; z: 0.64
      """),
  LORENZ_STENFLO(
      "Stenflo's equations of acoustic-gravity waves",
      0.02,
      0.04,
      """
      equations = x: a*(y - x) + d*w; y: x*(c - z) - y; z: x*y - b*z; w: -x - a*w
      parameters = a: 2; b: 0.7; c: 26; d: 1.5
      start = x: 4.2; y: 9.1; z: 21.9; w: -1.4
      """),
  ROSSLER(
      "Rössler's (1976) folded band",
      0.025,
      0.1,
      """
      equations = x: -y - z; y: x + a*y; z: b + z*(x - c)
      parameters = a: 0.2; b: 0.2; c: 5.7
      start = x: -9; y: 0; z: 0
      """),
  RUCKLIDGE(
      "Rucklidge's model of double convection",
      0.02,
      0.08,
      """
      equations = x: -kappa*x + lambda*y - y*z; y: x; z: y^2 - z
      parameters = kappa: 2; lambda: 6.7
      start = x: 1; y: 0; z: 4.5
      """),
  SPROTT_JERK(
      "Sprott's (1997) simplest dissipative chaotic flow",
      0.05,
      0.2,
      """
      equations = x: y; y: z; z: -a*z + y^2 - x
      parameters = a: 2.017
      start = x: -0.9; y: 0; z: 0.5
      """),
  THOMAS(
      "Thomas's cyclically symmetric flow of sines",
      0.1,
      0.3,
      """
      equations = x: sin(y) - b*x; y: sin(z) - b*y; z: sin(x) - b*z
      parameters = b: 0.18
      start = x: 0.1; y: 0; z: 0
      """),
  UEDA(
      "Ueda's (1979) forced Duffing oscillator",
      0.025,
      0.05,
      """
      equations = x: v; v: -x^3 - b*v + a*sin(omega*t)
      observe = x: x; v: v; sine: sin(omega*t); cosine: cos(omega*t)
      parameters = a: 7.5; b: 0.05; omega: 1
      start = x: 2.5; v: 0
      """),
  VAN_DER_POL(
      "The forced, slow-fast van der Pol oscillator of Parlitz and Lauterborn (1987)",
      0.01,
      0.05,
      """
      equations = x: v; v: -x - d*(x^2 - 1)*v + a*cos(omega*t)
      observe = x: x; v: v; sine: sin(omega*t); cosine: cos(omega*t)
      parameters = a: 5; d: 5; omega: 2.466
      start = x: 0.1; v: 0.1
      """),
  WINDMI(
      "The WINDMI model of solar wind and magnetosphere, with an exponential",
      0.05,
      0.15,
      """
      equations = x: y; y: z; z: -a*z - y + b - exp(x)
      parameters = a: 0.7; b: 2.5
      start = x: 0; y: 0.8; z: 0
      """);

  private final String description;
  private final double step;
  private final double interval;
  private final String blocks;

  KnownSystem(String description, double step, double interval, String blocks) {
    this.description = description;
    this.step = step;
    this.interval = interval;
    this.blocks = blocks;
  }

  static KnownSystem called(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public Component component() {
    String help =
        "%s: %s, where %s"
            .formatted(
                description,
                spell(isMap() ? " <- " : "' = ", "equations"),
                spell(" = ", "definitions", "parameters"));
    return Component.of(
        Kind.SYSTEM, name().toLowerCase(Locale.ROOT).replace('_', '-'), help, NamedSystem.class);
  }

  boolean isMap() {
    return step == 0;
  }

  double step() {
    return step;
  }

  double interval() {
    return interval;
  }

  /** Returns the entries of one block; none if it has no such block. */
  Map<String, String> block(String key) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String line : blocks.lines().filter(it -> it.startsWith(key + " = ")).toList()) {
      for (String entry : line.substring(key.length() + 3).split("; ", -1)) {
        entries.put(entry.split(": ", 2)[0], entry.split(": ", 2)[1]);
      }
    }
    return entries;
  }

  private String spell(String sign, String... keys) {
    return List.of(keys).stream()
        .flatMap(key -> block(key).entrySet().stream())
        .map(entry -> entry.getKey() + sign + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
