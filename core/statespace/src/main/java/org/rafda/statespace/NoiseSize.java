package org.rafda.statespace;

import java.util.Optional;
import org.rafda.api.plugin.Setting;

/** The settings of a noise that has only a size. */
public record NoiseSize(@Setting(help = NoiseSize.HELP) Optional<String> sd) {
  /** The help on the setting {@code sd}, for noises that have others too. */
  public static final String HELP =
      "Its standard deviation, or in a fit the column that holds it; if left out, it follows from noise-variance or is estimated";
}
