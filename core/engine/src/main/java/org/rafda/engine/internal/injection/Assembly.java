package org.rafda.engine.internal.injection;

import com.google.inject.spi.Message;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.rafda.api.Checked;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.PluginFailure;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Resolved;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.YamlWriter;

/**
 * The components of one method, built on demand from its settings. A component that cannot be built
 * is empty, with the reasons among the mistakes. One thread uses an assembly; any may use what it
 * builds.
 */
public final class Assembly {
  private record Built(String name, Checked component, Objections objections) {
    void check(Problem problem) {
      component.check(problem, objections);
      if (component instanceof Learner learner) {
        if (!problem.inputs().isEmpty() && !learner.takesInputs()) {
          objections.add("", name + " takes no inputs; choose another learner");
        }
        if (!problem.isEven() && !learner.takesUnevenRows()) {
          String reason =
              " needs evenly spaced rows, and these are not; choose a learner that fits a vector field, or leave the choice to the default";
          objections.add("", name + reason);
        }
      }
    }
  }

  /** Stops a constructor that needs a component whose mistakes are already recorded. */
  private static final class Unavailable extends RuntimeException {}

  private static final List<Kind> SHARED = List.of(Kind.SYSTEM, Kind.FEATURES, Kind.MODEL);

  private final Registry registry;
  private final Mapping method;
  private final Mistakes mistakes;
  private final Resolver resolver;
  private final Map<Kind, Optional<Checked>> blocks = new EnumMap<>(Kind.class);
  private final Set<Kind> underway = EnumSet.noneOf(Kind.class);
  private final Map<String, Checked> systems;

  /**
   * Those that are to be checked against the problem: all but the parts that a learner checks
   * itself.
   */
  private final List<Built> built = new ArrayList<>();

  private final Set<LoadedPlugin> plugins = new CopyOnWriteArraySet<>();
  private final Set<LoadedPlugin> usedByName = ConcurrentHashMap.newKeySet();
  private boolean isTrial;
  private Mapping resolved;

  /** Takes a method's blocks, each under its kind's key. Other keys are left alone. */
  public Assembly(Registry registry, Mapping method, Mistakes mistakes) {
    this(registry, method, mistakes, new HashMap<>());
  }

  /**
   * Takes also the systems that a study's other methods have built, by their settings. It uses and
   * adds to them, so that each is compiled and measured once.
   */
  public Assembly(
      Registry registry, Mapping method, Mistakes mistakes, Map<String, Checked> systems) {
    this.systems = systems;
    this.registry = registry;
    this.method = method;
    this.mistakes = mistakes;
    this.resolver = new Resolver(registry, mistakes);
    this.resolved = method;
  }

  /** Returns the system. It is empty, with no mistake, if the settings name none. */
  public Optional<DynamicalSystem> system() {
    return method.get(Kind.SYSTEM.key()).flatMap(node -> block(DynamicalSystem.class));
  }

  /**
   * Returns the learner, with the features and the model form that it asks for. Those that it does
   * not ask for are only checked, and stay as written: a search may fill them in.
   */
  public Optional<Learner> learner() {
    Optional<Learner> learner = block(Learner.class);
    for (Kind kind : List.of(Kind.FEATURES, Kind.MODEL)) {
      if (!blocks.containsKey(kind)) {
        method.get(kind.key()).ifPresent(node -> resolver.checkPartial(node, kind));
      }
    }
    Optional<Checked> model = blocks.getOrDefault(Kind.MODEL, Optional.empty());
    return model.flatMap(form -> learner.map(((ModelForm) form)::around)).or(() -> learner);
  }

  /** Returns the one component under its kind's key, or the kind's default if none is written. */
  public <T extends Checked> Optional<T> block(Class<T> type) {
    return block(Shape.kindOf(type)).map(type::cast);
  }

  /**
   * Checks a value, such as a metric or one of the engine's own blocks, and fills in its defaults.
   */
  public Optional<Resolved> resolve(Node node, String path, Shape shape) {
    return resolver.resolve(node, path, shape);
  }

  /** Makes a resolved value. Components in it may ask for the method's blocks. */
  public <T> Optional<T> make(Resolved value, Class<T> type) {
    return value.make(this::construct).map(type::cast);
  }

  /** Resolves and makes one of the engine's own blocks. */
  public <T extends Record> Optional<T> bind(Node node, String path, Class<T> type) {
    return resolve(node, path, new Shape.Group(type)).flatMap(valid -> make(valid, type));
  }

  /** Lets every component built so far, nested ones included, object to the problem. */
  public void check(Problem problem) {
    for (Built each : List.copyOf(built)) {
      try {
        each.check(problem);
      } catch (InvalidInputException e) {
        each.objections().add("", String.valueOf(e.getMessage()));
      }
    }
  }

  /** Returns the method's settings, with defaults filled in for the blocks built so far. */
  public Mapping resolved() {
    return resolved;
  }

  /** Returns, by path, the order of the names in each map setting of the blocks built so far. */
  public Map<String, List<String>> orders() {
    return resolver.orders();
  }

  /** Returns the plugins that the components built so far come from, and those that they built. */
  public List<LoadedPlugin> plugins() {
    Stream<LoadedPlugin> named = registry.plugins().stream().filter(usedByName::contains);
    return Stream.concat(plugins.stream(), named).distinct().toList();
  }

  private Optional<Checked> block(Kind kind) {
    Optional<Checked> known = blocks.get(kind);
    if (known != null) {
      return known;
    }
    if (!underway.add(kind)) {
      throw new InvalidInputException(
          "asks for the method's " + kind.key() + ", of which it is itself a part");
    }
    Optional<Resolved> valid = resolve(method.block(kind.key()), kind.key(), new Shape.Part(kind));
    valid.ifPresent(block -> resolved = resolved.with(kind.key(), block.node()));
    Optional<Checked> component = valid.flatMap(block -> make(block, Checked.class));
    blocks.put(kind, component);
    return component;
  }

  private Optional<Checked> construct(Component component, Resolved settings, String path) {
    int earlier = built.size();
    Injection injection =
        new Injection(
            () -> method.get(Kind.SYSTEM.key()).map(it -> (DynamicalSystem) need(Kind.SYSTEM)));
    if (!offerSettings(settings, injection)) {
      return Optional.empty();
    }
    SHARED.forEach(kind -> injection.offer(kind.type(), () -> need(kind)));
    injection.offer(Component.class, () -> component);
    injection.offer(
        LearnerFactory.class, () -> new NamedLearners(registry, method, usedByName::add));
    Objections objections = mistakes.at(settings.node(), path);
    Optional<? extends Checked> made =
        injection.create(component.implementation(), it -> object(it, component, objections));
    if (made.isEmpty()) {
      return Optional.empty();
    }
    Checked instance =
        component.kind() == Kind.SYSTEM
            ? systems.computeIfAbsent(YamlWriter.inline(settings.node()), key -> made.get())
            : made.get();
    instance.check(objections);
    if (instance instanceof Learner learner) {
      if (!injection.supplied(ModelForm.class).map(learner::takes).orElse(true)) {
        objections.add("", component.name() + " cannot learn this model" + learnersOfTheForm());
        return Optional.empty();
      }
      if (learner.checksItsParts()) {
        built.subList(earlier, built.size()).clear();
      }
    }
    built.add(new Built(component.name(), instance, objections));
    plugins.add(registry.pluginOf(component));
    return Optional.of(instance);
  }

  /** Names the installed learners that take the method's form, by trying each on it. */
  private String learnersOfTheForm() {
    if (isTrial) {
      return "";
    }
    List<String> able = new ArrayList<>();
    for (String name : registry.names(Kind.LEARNER)) {
      Mapping other = method.with(Kind.LEARNER.key(), Node.of(name, method.origin()));
      Assembly trial = new Assembly(registry, other, new Mistakes(), systems);
      trial.isTrial = true;
      if (trial.block(Learner.class).filter(it -> !it.checksItsParts()).isPresent()
          && trial.blocks.containsKey(Kind.MODEL)) {
        able.add(name);
      }
    }
    return able.isEmpty() ? "" : "; these can: " + String.join(", ", able);
  }

  /** Offers the settings record and the components nested in it, if all of them can be made. */
  private boolean offerSettings(Resolved settings, Injection injection) {
    Optional<?> values =
        settings.make(
            (part, own, path) -> {
              Optional<Checked> nested = construct(part, own, path);
              nested.ifPresent(instance -> injection.offer(part.kind().type(), () -> instance));
              return nested;
            });
    values.ifPresent(made -> injection.offer(made.getClass(), () -> made));
    return values.isPresent();
  }

  private Checked need(Kind kind) {
    if (kind == Kind.SYSTEM && method.get(kind.key()).isEmpty()) {
      throw new InvalidInputException("needs a system, so it cannot be used on measured data");
    }
    return block(kind).orElseThrow(Unavailable::new);
  }

  private void object(Message failure, Component component, Objections objections) {
    Throwable cause = failure.getCause();
    if (cause instanceof InvalidInputException) {
      objections.add("", component.name() + ": " + cause.getMessage());
    } else if (!(cause instanceof Unavailable)) {
      String reason =
          cause == null ? "cannot be built: " + failure.getMessage() : PluginFailure.explain(cause);
      String plugin = registry.pluginOf(component).describe();
      objections.add("", component.name() + ", from " + plugin + ", " + reason);
    }
  }
}
