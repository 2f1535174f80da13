package org.rafda.api.plugin;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one field of a settings record. Validation, {@code rafda plugins}, the reference page
 * and the JSON Schema all come from it.
 *
 * <p>The field {@code modelNoise} has the key {@code model-noise}, and enum constants are spelt
 * likewise. A field is an {@code int}, {@code long}, {@code double}, {@code boolean}, {@code
 * String}, enum, nested settings record or the interface of a {@link Kind}; or a {@code List} or
 * {@code Optional} of one, or a {@code Map} to one from names that the user chooses. A single value
 * is taken for a list of one, and a map keeps the order in which it was written.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** One line that says what the setting does, with its unit. */
  String help();

  /** The value, as YAML, where the user gives none. Without it, only an optional may be omitted. */
  String defaultValue() default "";

  /**
   * Marks the field of a nested record that a single value stands for. So a setting that was one
   * value can grow into a record.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  @interface StandsAlone {}

  /**
   * Marks a field that is a settings record, whose keys are written among its owner's. So several
   * components can share some keys. The field takes no {@code Setting} of its own.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  @interface Inline {}

  /** The least value allowed, for a number or each number in a list or map. */
  double min() default Double.NEGATIVE_INFINITY;

  /** A bound that every number must exceed. */
  double above() default Double.NEGATIVE_INFINITY;

  /** The greatest value allowed. */
  double max() default Double.POSITIVE_INFINITY;
}
