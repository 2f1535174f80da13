package org.rafda.api.run;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One method, at one point of the sweep, on one realisation. It is immutable, and is not a record
 * because some serialisers cannot ship those.
 */
public final class Trial implements Serializable {
  private static final long serialVersionUID = 1;

  private final int variant;
  private final int realisation;

  private Trial(int variant, int realisation) {
    this.variant = variant;
    this.realisation = realisation;
  }

  /** Describes a trial by its {@link #variant} and its {@link #realisation}. */
  public static Trial of(int variant, int realisation) {
    return new Trial(variant, realisation);
  }

  /** Returns the place, from 0, of its method and sweep point among all those of the study. */
  public int variant() {
    return variant;
  }

  /** Returns its realisation, from 1 as in the result files, or from −1 downwards for tuning. */
  public int realisation() {
    return realisation;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trial trial
        && variant == trial.variant
        && realisation == trial.realisation;
  }

  @Override
  public int hashCode() {
    return 65_537 * realisation + variant;
  }

  @Override
  public String toString() {
    return "variant " + variant + ", realisation " + realisation;
  }
}
