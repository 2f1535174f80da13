package org.rafda.engine.internal.settings;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.Scalar;

/**
 * The numbers that a setting allows. An infinite bound is no bound.
 *
 * @param min the least value allowed
 * @param above a bound that every value must exceed
 * @param max the greatest value allowed
 */
public record Range(double min, double above, double max) {
  static Range of(Setting setting) {
    return new Range(setting.min(), setting.above(), setting.max());
  }

  boolean contains(double value) {
    return Double.isFinite(value) && value >= min && value > above && value <= max;
  }

  /** Returns words to follow "a number", such as " from 0 to 1"; empty if there is no bound. */
  String describe() {
    if (Double.isFinite(min) && Double.isFinite(max)) {
      return " from " + spell(min) + " to " + spell(max);
    }
    List<String> bounds = new ArrayList<>();
    if (Double.isFinite(above)) {
      bounds.add(" above " + spell(above));
    }
    if (Double.isFinite(min)) {
      bounds.add(" of at least " + spell(min));
    }
    if (Double.isFinite(max)) {
      bounds.add((bounds.isEmpty() ? " of" : "") + " at most " + spell(max));
    }
    return String.join(" and", bounds);
  }

  private static String spell(double bound) {
    return Scalar.ofNumber(BigDecimal.valueOf(bound), Origin.NONE).text();
  }
}
