package org.rafda.equations.internal.model;

import java.util.Optional;
import org.rafda.api.plugin.Setting;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.statespace.expression.EquationReader;

/** What the user knows of a constant to be fitted. */
public record Unknown(
    @Setting(help = "A first guess") @Setting.StandsAlone Optional<String> guess,
    @Setting(help = "The least that it can be") Optional<String> min,
    @Setting(help = "The most that it can be") Optional<String> max,
    @Setting(help = "With log, it is positive and is sought over powers of ten")
        Optional<Scale> scale,
    @Setting(help = "With trial, each trial has its own value") Optional<Per> per) {
  /** The scale on which it is sought. */
  public enum Scale {
    LINEAR,
    LOG
  }

  /** What has a value of its own. */
  public enum Per {
    TRIAL
  }

  /** Returns it as numbers, and leaves any mistakes with the reader. */
  Parameter read(String name, EquationReader reader) {
    String key = "unknowns." + name;
    boolean logarithmic = scale.equals(Optional.of(Scale.LOG));
    double first = number(guess, key, Double.NaN, reader);
    double least = number(min, key + ".min", logarithmic ? 0 : Double.NEGATIVE_INFINITY, reader);
    double most = number(max, key + ".max", Double.POSITIVE_INFINITY, reader);
    double range = Double.isFinite(most - least) ? (most - least) / 10 : 1;
    double size = Math.abs(first) > 0 ? Math.abs(first) : range;
    Parameter read = new Parameter(name, first, least, most, logarithmic, size);
    if (!(least < most)) {
      reader.object(key, "min must be less than max; a known constant goes under parameters");
    } else if (logarithmic && (least < 0 || first <= 0 || (guess.isEmpty() && least == 0))) {
      reader.object(key, "on a log scale it is positive, so give a guess above 0, or else a min");
    } else if (first < least || first > most) {
      reader.object(key, "its guess must lie between min and max");
    } else if (guess.isEmpty() && !read.hasRange()) {
      reader.object(key, "give a guess, or both min and max");
    }
    return read;
  }

  private static double number(
      Optional<String> text, String key, double otherwise, EquationReader reader) {
    return text.map(given -> reader.read(key, given).valueOr(otherwise)).orElse(otherwise);
  }
}
