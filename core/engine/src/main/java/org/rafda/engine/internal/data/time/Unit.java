package org.rafda.engine.internal.data.time;

import java.util.Arrays;
import java.util.Locale;

/** What times are counted in. */
public enum Unit {
  NONE(Double.NaN),
  SECOND(1),
  MINUTE(60),
  HOUR(3600),
  DAY(86_400),
  WORKING_DAY(120_960),
  MONTH(2_629_746),
  YEAR(31_556_952);

  /** Its length, or its mean length over the calendar. */
  final double seconds;

  Unit(double seconds) {
    this.seconds = seconds;
  }

  static Unit named(String word) {
    return Arrays.stream(values()).filter(unit -> unit.word().equals(word)).findAny().orElse(NONE);
  }

  /** Its name, such as "working day"; empty for none. */
  public String word() {
    return this == NONE ? "" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Whether it is always as long. */
  boolean isFixed() {
    return seconds <= DAY.seconds;
  }

  /** How many of another unit make one of this; 1 unless both are fixed. */
  double worthIn(Unit other) {
    return isFixed() && other.isFixed() ? seconds / other.seconds : 1;
  }
}
