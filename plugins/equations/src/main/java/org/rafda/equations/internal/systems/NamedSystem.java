package org.rafda.equations.internal.systems;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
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

  /** Small, since some basins are narrow. The spin-up magnifies it by 10⁸ or more. */
  private static final double SCATTER = 1e-5;

  private final KnownSystem known;

  @Inject
  NamedSystem(Component component, Changes changes) {
    this(KnownSystem.called(component.name()), changes);
  }

  NamedSystem(KnownSystem known, Changes changes) {
    super(settings(known, changes), reader(known, changes));
    this.known = known;
  }

  private static Settings settings(KnownSystem known, Changes changes) {
    Map<String, String> parameters = changed(known.block("parameters"), changes.parameters());
    parameters.keySet().removeAll(changes.inputs().keySet());
    return new Settings(
        known.block("equations"),
        parameters,
        changes.inputs(),
        known.block("definitions"),
        changed(known.block("start"), changes.start()),
        known.block("observe"),
        known.isMap(),
        changes.step().orElse(known.step()),
        SCATTER,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  private static EquationReader reader(KnownSystem known, Changes changes) {
    EquationReader reader = new EquationReader();
    reader.requireAmong(
        "parameters",
        changes.parameters().keySet(),
        "parameter",
        known.block("parameters").keySet());
    reader.requireAmong(
        "inputs", changes.inputs().keySet(), "parameter", known.block("parameters").keySet());
    changes.inputs().keySet().stream()
        .filter(changes.parameters()::containsKey)
        .forEach(
            name ->
                reader.object(
                    "inputs." + name,
                    "'" + name + "' is under parameters too; give one or the other"));
    return reader;
  }

  private static Map<String, String> changed(Map<String, String> usual, Map<String, String> given) {
    Map<String, String> values = new LinkedHashMap<>(usual);
    values.putAll(given);
    return values;
  }

  @Override
  public OptionalDouble usualInterval() {
    return OptionalDouble.of(known.interval());
  }
}
