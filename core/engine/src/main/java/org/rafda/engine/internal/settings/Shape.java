package org.rafda.engine.internal.settings;

import com.google.common.primitives.Primitives;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.Scalar;

/** The form of a setting's value, read from the Java type of its field. */
public sealed interface Shape {
  /** Returns what is allowed, in words that can follow "expected". */
  String describe();

  /** A single value, which is read by the type of its setting and never by how it looks. */
  sealed interface Single extends Shape {
    /** Returns the Java value, if the scalar is one of those allowed. */
    Optional<?> read(Scalar scalar);
  }

  /**
   * An {@code int}, a {@code long} or a {@code double}, named by its box, within a setting's
   * bounds.
   */
  record Numeric(Class<?> type, Setting bounds) implements Single {
    /** Tells whether fractions are refused. */
    public boolean whole() {
      return type != Double.class;
    }

    @Override
    public Optional<Number> read(Scalar scalar) {
      return scalar.number().flatMap(this::held).filter(number -> allows(number.doubleValue()));
    }

    /** Returns a number in this type, if that can hold it. */
    Optional<Number> held(BigDecimal number) {
      if (!whole()) {
        return Optional.<Number>of(number.doubleValue())
            .filter(it -> Double.isFinite(it.doubleValue()));
      }
      Number cut = type == Integer.class ? (Number) number.intValue() : number.longValue();
      return Optional.of(cut)
          .filter(it -> number.compareTo(BigDecimal.valueOf(it.longValue())) == 0);
    }

    private boolean allows(double value) {
      return value >= bounds.min() && value > bounds.above() && value <= bounds.max();
    }

    @Override
    public String describe() {
      String noun = whole() ? "a whole number" : "a number";
      if (Double.isFinite(bounds.min()) && Double.isFinite(bounds.max())) {
        return noun + bound(" from ", bounds.min()) + bound(" to ", bounds.max());
      }
      String above = bound(" above ", bounds.above());
      String lead = above.isEmpty() ? " of" : " and";
      String least = bound(lead + " at least ", bounds.min());
      return noun + above + least + bound(lead + " at most ", bounds.max());
    }

    /** An infinite bound is no bound. */
    private static String bound(String words, double value) {
      return Double.isFinite(value)
          ? words + Scalar.ofNumber(BigDecimal.valueOf(value), Origin.NONE).text()
          : "";
    }
  }

  /** A {@code boolean}. */
  record Flag() implements Single {
    @Override
    public Optional<Boolean> read(Scalar scalar) {
      return switch (scalar.text().toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> Optional.of(true);
        case "false", "no", "off" -> Optional.of(false);
        default -> Optional.empty();
      };
    }

    @Override
    public String describe() {
      return "true or false";
    }
  }

  /** A {@code String}. */
  record Text() implements Single {
    @Override
    public Optional<String> read(Scalar scalar) {
      return Optional.of(scalar.text());
    }

    @Override
    public String describe() {
      return "text";
    }
  }

  /** An enum. */
  record Choice(List<?> constants) implements Single {
    /** Returns the constants as YAML spells them, in their order. */
    public List<String> names() {
      return constants.stream()
          .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'))
          .toList();
    }

    @Override
    public Optional<?> read(Scalar scalar) {
      return Optional.of(names().indexOf(scalar.text())).filter(i -> i >= 0).map(constants::get);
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
      return Arrays.stream(type.getRecordComponents())
          .filter(field -> field.isAnnotationPresent(Setting.StandsAlone.class))
          .findFirst()
          .map(Key::of);
    }

    @Override
    public String describe() {
      return lone().map(key -> "its " + key.name() + ", or ").orElse("")
          + "a mapping with the keys "
          + String.join(", ", Key.names(Key.allOf(type)));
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
  static Shape of(Type type, Setting setting) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        return new Many(of(arguments[0], setting));
      } else if (generic.getRawType() == Map.class && arguments[0] == String.class) {
        return new Named(of(arguments[1], setting));
      }
    } else if (type instanceof Class<?> plain) {
      Class<?> box = Primitives.wrap(plain);
      if (box == Integer.class || box == Long.class || box == Double.class) {
        return new Numeric(box, setting);
      } else if (box == Boolean.class) {
        return new Flag();
      } else if (plain == String.class) {
        return new Text();
      } else if (plain.isEnum()) {
        return new Choice(Arrays.asList(plain.getEnumConstants()));
      } else if (plain.isRecord()) {
        return new Group(plain.asSubclass(Record.class));
      }
    }
    return new Part(kindOf(type));
  }

  /** Returns the kind of component that a type stands for. */
  static Kind kindOf(Type type) {
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.type() == type)
        .findAny()
        .orElseThrow(
            () -> new IllegalArgumentException("a setting cannot be a " + type.getTypeName()));
  }
}
