package org.rafda.api.plugin;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Checked;

/**
 * One thing that a study can name. It is immutable.
 *
 * <p>The implementation has a constructor with no parameters, or one marked {@code
 * jakarta.inject.Inject}. That may ask for its settings record, for any component nested in those
 * settings, for the method's {@code DynamicalSystem}, {@code FeatureMap} and {@code ModelForm}, and
 * for a {@link LearnerFactory}. An {@code Optional<DynamicalSystem>} is empty for measured data.
 * One class can serve several components, by asking for its own {@code Component}.
 */
public final class Component {
  private final Kind kind;
  private final String name;
  private final String help;
  private final Class<? extends Checked> implementation;
  private final @Nullable Class<? extends Record> settings;
  private final boolean isDefault;

  private Component(
      Kind kind,
      String name,
      String help,
      Class<? extends Checked> implementation,
      @Nullable Class<? extends Record> settings,
      boolean isDefault) {
    this.kind = kind;
    this.name = name;
    this.help = help;
    this.implementation = implementation;
    this.settings = settings;
    this.isDefault = isDefault;
  }

  /**
   * Declares a component. Its settings are the record that its constructor asks for, if any. One
   * that needs nothing else can be that record itself.
   *
   * @param name lower-case words joined by hyphens, unique within its kind
   * @param help one line that says what it does
   */
  public static Component of(
      Kind kind, String name, String help, Class<? extends Checked> implementation) {
    if (!name.matches("[0-9]*[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
      throw new IllegalArgumentException(
          "'" + name + "' is not lower-case words joined by hyphens");
    }
    if (!kind.type().isAssignableFrom(implementation)) {
      throw new IllegalArgumentException(
          implementation.getName() + " is not a " + kind.type().getSimpleName());
    }
    return new Component(kind, name, help, implementation, null, false);
  }

  /**
   * Returns this component with settings: a record whose every field is a {@link Setting}. There is
   * no need of it where the constructor asks for that record.
   */
  public Component withSettings(Class<? extends Record> type) {
    return new Component(kind, name, help, implementation, type, isDefault);
  }

  /**
   * Returns this component as the one meant where no {@code type} is given. A kind has at most one.
   */
  public Component asDefault() {
    return new Component(kind, name, help, implementation, settings, true);
  }

  /** Returns its job. */
  public Kind kind() {
    return kind;
  }

  /** Returns its name in YAML. */
  public String name() {
    return name;
  }

  /** Returns one line that says what it does. */
  public String help() {
    return help;
  }

  /** Returns the class that the injector builds. */
  public Class<? extends Checked> implementation() {
    return implementation;
  }

  /** Returns its settings record, if it has settings. */
  public Optional<Class<? extends Record>> settings() {
    if (settings != null) {
      return Optional.of(settings);
    }
    Stream<Class<?>> asked =
        Arrays.stream(implementation.getDeclaredConstructors())
            .filter(constructor -> constructor.isAnnotationPresent(Inject.class))
            .flatMap(constructor -> Arrays.stream(constructor.getParameterTypes()));
    return Stream.concat(asked, Stream.of(implementation))
        .filter(Component::hasSettings)
        .findFirst()
        .map(type -> type.asSubclass(Record.class));
  }

  private static boolean hasSettings(Class<?> type) {
    return type.isRecord()
        && Arrays.stream(type.getRecordComponents())
            .anyMatch(
                field ->
                    field.isAnnotationPresent(Setting.class)
                        || field.isAnnotationPresent(Setting.Inline.class));
  }

  /** Tells whether it is meant where no {@code type} is given. */
  public boolean isDefault() {
    return isDefault;
  }
}
