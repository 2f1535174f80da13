package org.rafda.engine.internal.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Setting;

/** The form of a setting's value, read from the Java type of its field. */
public sealed interface Shape {
  /** Returns what is allowed, in words that can follow "expected". */
  String describe();

  /** An {@code int}, a {@code long} or a {@code double}, named by its box. */
  record Numeric(Class<? extends Number> type, Range range) implements Shape {
    /** Tells whether fractions are refused. */
    public boolean whole() {
      return type != Double.class;
    }

    @Override
    public String describe() {
      return (whole() ? "a whole number" : "a number") + range.describe();
    }
  }

  /** A {@code boolean}. */
  record Flag() implements Shape {
    @Override
    public String describe() {
      return "true or false";
    }
  }

  /** A {@code String}. */
  record Text() implements Shape {
    @Override
    public String describe() {
      return "text";
    }
  }

  /** An enum. */
  record Choice(Class<?> type) implements Shape {
    /** Returns the constants as YAML spells them, in their order. */
    public List<String> names() {
      return Arrays.stream(type.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
          .toList();
    }

    @Override
    public String describe() {
      return "one of " + String.join(", ", names());
    }
  }

  /** A nested settings record. */
  record Group(Class<? extends Record> type) implements Shape {
    /** Returns the key that a single value stands for, if there is one. */
    public Optional<Key> lone() {
      return IntStream.range(0, Key.allOf(type).size())
          .filter(k -> type.getRecordComponents()[k].isAnnotationPresent(Setting.StandsAlone.class))
          .mapToObj(Key.allOf(type)::get)
          .findFirst();
    }

    @Override
    public String describe() {
      return lone().map(key -> "its " + key.name() + ", or ").orElse("")
          + "a mapping with the keys "
          + String.join(", ", Key.allOf(type).stream().map(Key::name).toList());
    }
  }

  /** A nested component. */
  record Part(Kind kind) implements Shape {
    @Override
    public String describe() {
      return "a component of the kind " + kind.key();
    }
  }

  /** A list, for which a single item may stand. */
  record Many(Shape item) implements Shape {
    @Override
    public String describe() {
      return item.describe()
          + (item instanceof Many ? ", or a list of such lists" : ", or a list of them");
    }
  }

  /** A {@code Map} from names that the user chooses. */
  record Named(Shape item) implements Shape {
    /** The name under which a lone component stands for every name. */
    public static final String ALL = "*";

    @Override
    public String describe() {
      return "names, each with " + item.describe();
    }
  }

  /** A mapping whose keys the user chooses, such as a study's methods. No record has one. */
  record Open() implements Shape {
    @Override
    public String describe() {
      return "a mapping";
    }
  }

  /**
   * Returns the shape of a Java type.
   *
   * @throws IllegalArgumentException if a setting cannot have that type
   */
  static Shape of(Type type, Range range) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
      return new Many(of(generic.getActualTypeArguments()[0], range));
    } else if (type instanceof ParameterizedType generic
        && generic.getRawType() == Map.class
        && generic.getActualTypeArguments()[0] == String.class) {
      return new Named(of(generic.getActualTypeArguments()[1], range));
    } else if (type == int.class || type == Integer.class) {
      return new Numeric(Integer.class, range);
    } else if (type == long.class || type == Long.class) {
      return new Numeric(Long.class, range);
    } else if (type == double.class || type == Double.class) {
      return new Numeric(Double.class, range);
    } else if (type == boolean.class || type == Boolean.class) {
      return new Flag();
    } else if (type == String.class) {
      return new Text();
    } else if (type instanceof Class<?> plain && plain.isEnum()) {
      return new Choice(plain);
    } else if (type instanceof Class<?> plain && plain.isRecord()) {
      return new Group(plain.asSubclass(Record.class));
    }
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.type() == type)
        .findAny()
        .map(Part::new)
        .orElseThrow(
            () -> new IllegalArgumentException("a setting cannot be a " + type.getTypeName()));
  }
}
