package org.rafda.equations.internal.systems;

import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.expression.EquationReader;

/** One of the {@link KnownSystem}s, with the user's changes. */
final class NamedSystem extends EquationSystem {
  /** What differs from the published system. */
  record Changes(
      @Setting(help = "Other values for some of the parameters", defaultValue = "{}")
          Map<String, String> parameters,
      @Setting(
              help = "Parameters that become signals, which methods are given as inputs",
              defaultValue = "{}")
          Map<String, String> inputs,
      @Setting(help = "Another start for some of the variables", defaultValue = "{}")
          Map<String, String> start,
      @Setting(help = "Another longest Runge-Kutta step, for a flow", min = 1e-12)
          Optional<Double> step) {}

  private final KnownSystem known;

  @Inject
  NamedSystem(Component component, Changes changes) {
    this(KnownSystem.valueOf(component.name().toUpperCase(Locale.ROOT).replace('-', '_')), changes);
  }

  NamedSystem(KnownSystem known, Changes changes) {
    super(known.settings(changes), reader(known, changes));
    this.known = known;
  }

  private static EquationReader reader(KnownSystem known, Changes changes) {
    EquationReader reader = new EquationReader();
    reader.requireAmong(
        "parameters", changes.parameters().keySet(), "parameter", known.parameters());
    reader.requireAmong("inputs", changes.inputs().keySet(), "parameter", known.parameters());
    for (String name : changes.inputs().keySet()) {
      if (changes.parameters().containsKey(name)) {
        reader.object(
            "inputs." + name, "'" + name + "' is under parameters too; give one or the other");
      }
    }
    return reader;
  }

  @Override
  public OptionalDouble usualInterval() {
    return OptionalDouble.of(known.interval);
  }
}
