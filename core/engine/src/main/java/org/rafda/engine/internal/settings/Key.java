package org.rafda.engine.internal.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * One field of a settings record, as YAML sees it.
 *
 * @param name the key, such as {@code model-noise}
 * @param help one line that says what it does
 * @param shape the form of its value
 * @param optional whether the field is an {@code Optional}
 * @param defaultValue YAML for the value where the user gives none; empty if there is none
 */
public record Key(String name, String help, Shape shape, boolean optional, String defaultValue) {
  /**
   * Returns the keys of a settings record, in order.
   *
   * @throws IllegalArgumentException if a field is not a valid {@link Setting}
   */
  public static List<Key> allOf(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents())
        .flatMap(
            field -> inlined(field).map(Key::allOf).orElseGet(() -> List.of(of(field))).stream())
        .toList();
  }

  /** Returns the record whose keys stand in a field's place, if they do. */
  static Optional<Class<? extends Record>> inlined(RecordComponent field) {
    return field.isAnnotationPresent(Setting.Inline.class) && field.getType().isRecord()
        ? Optional.of(field.getType().asSubclass(Record.class))
        : Optional.empty();
  }

  /** Returns the keys of a component's settings. If they are declared wrongly, it names the jar. */
  public static List<Key> allOf(Component component, Registry registry) {
    LoadedPlugin owner = registry.pluginOf(component);
    return owner.ask(() -> component.settings().map(Key::allOf).orElse(List.of())).stream()
        .map(key -> key.within(owner, registry))
        .toList();
  }

  /** A default that names a plugin's own component goes on meaning it, whatever else is loaded. */
  private Key within(LoadedPlugin owner, Registry registry) {
    String own = owner.name() + ":" + defaultValue;
    Optional<Component> meant =
        shape instanceof Shape.Part part ? registry.component(part.kind(), own) : Optional.empty();
    return new Key(name, help, shape, optional, meant.map(registry::nameOf).orElse(defaultValue));
  }

  public static List<String> names(List<Key> keys) {
    return keys.stream().map(Key::name).toList();
  }

  static Key of(RecordComponent field) {
    Setting setting = field.getAnnotation(Setting.class);
    if (setting == null) {
      throw new IllegalArgumentException(
          "the field %s of %s has no @Setting"
              .formatted(field.getName(), field.getDeclaringRecord().getName()));
    }
    Type type = field.getGenericType();
    boolean optional = field.getType() == Optional.class;
    if (optional && type instanceof ParameterizedType generic) {
      type = generic.getActualTypeArguments()[0];
    }
    String name = field.getName().replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    return new Key(name, setting.help(), Shape.of(type, setting), optional, setting.defaultValue());
  }

  /** Tells whether the user must give it. */
  public boolean required() {
    return !optional && defaultValue.isEmpty();
  }

  /** Returns its default, if it has one, as though it were written at some place. */
  public Optional<Node> fallback(Origin origin) {
    return defaultValue.isEmpty()
        ? Optional.empty()
        : Optional.of(YamlReader.value(defaultValue, origin));
  }

  /** Returns keys with those of nested records in their place, under dotted paths. */
  public static List<Key> flatten(List<Key> keys) {
    return keys.stream().flatMap(Key::leaves).toList();
  }

  private Stream<Key> leaves() {
    UnaryOperator<Key> below =
        key -> new Key(name + "." + key.name, key.help, key.shape, key.optional, key.defaultValue);
    return shape instanceof Shape.Group group
        ? flatten(allOf(group.type())).stream().map(below)
        : Stream.of(this);
  }

  /** Returns its default for people to read: a default component goes by its name. */
  public String shownDefault(Registry registry) {
    return shape instanceof Shape.Part part && defaultValue.equals("{}")
        ? registry.defaultComponent(part.kind()).map(registry::nameOf).orElse("")
        : defaultValue;
  }
}
