package org.rafda.engine.internal.injection;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;

/**
 * Builds learners by name for one method, on that method's system. Threads may share it.
 *
 * @param used told of the plugin of each component that is built
 */
record NamedLearners(Registry registry, Mapping method, Consumer<LoadedPlugin> used)
    implements LearnerFactory {
  private static final List<String> BLOCKS =
      List.of(Kind.FEATURES.key(), Kind.MODEL.key(), Kind.LEARNER.key());

  @Override
  public Map<String, Object> given() {
    Map<String, Node> paths = new LinkedHashMap<>();
    BLOCKS.forEach(key -> Mapping.ofComponent(method.block(key)).forEachPath(key, paths::put));
    return Collections.unmodifiableMap(new Mapping(paths, method.origin()).toJava());
  }

  @Override
  public Learner create(Map<String, ?> settings, Problem problem) {
    Mistakes mistakes = new Mistakes();
    Mapping blocks = registry.overlay().ofPaths(settings);
    mistakes.refuseUnknown(blocks, "", BLOCKS, "key");
    Mapping system = method.only(List.of(Kind.SYSTEM.key()));
    Assembly assembly = new Assembly(registry, registry.overlay().merge(system, blocks), mistakes);
    Optional<Learner> learner = assembly.learner();
    assembly.check(problem);
    mistakes.throwIfAny();
    assembly.plugins().forEach(used);
    return learner.orElseThrow();
  }

  @Override
  public <T> T component(Kind kind, Map<String, ?> settings, Class<T> type) {
    Mistakes mistakes = new Mistakes();
    Mapping own = registry.overlay().ofPaths(settings).only(List.of(kind.key()));
    Assembly assembly =
        new Assembly(registry, method.with(kind.key(), own.block(kind.key())), mistakes);
    Optional<T> built = assembly.block(kind.type()).filter(type::isInstance).map(type::cast);
    mistakes.throwIfAny();
    assembly.plugins().forEach(used);
    return built.orElseThrow(
        () -> new InvalidInputException(own.toJava() + " is not a " + type.getSimpleName()));
  }

  @Override
  public List<String> names(Kind kind) {
    return registry.names(kind);
  }

  @Override
  public Optional<String> qualified(Kind kind, String name) {
    return registry.component(kind, name).map(registry::qualifiedName);
  }
}
