package org.rafda.engine.internal.plugins;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.api.InvalidInputException;

/** A release of the API. Later releases only add to it, so any older plugin still runs. */
record ApiVersion(int major, int minor) {
  /** This release; a test holds it to the project's version. */
  static final ApiVersion CURRENT = new ApiVersion(1, 2);

  /** The manifest entry in which a jar states the release that it was built against. */
  static final String ATTRIBUTE = "Rafda-Api-Version";

  static final String REMEDY = "Upgrade RAFDA, or use an older build of the plugin";

  static Optional<ApiVersion> parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})(?:\\.(\\d{1,6}))?([-.].*)?").matcher(text.strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    int minor = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    return Optional.of(new ApiVersion(Integer.parseInt(parts.group(1)), minor));
  }

  /** Refuses a jar that states a later release than this one, or something that is no version. */
  static void requireSupported(Path jar, String stated) {
    ApiVersion needed = parse(stated).orElse(null);
    if (needed == null) {
      throw new InvalidInputException(
          "%s: %s must be a version such as 1.0, not '%s'".formatted(jar, ATTRIBUTE, stated));
    }
    if (needed.major != CURRENT.major
        ? needed.major > CURRENT.major
        : needed.minor > CURRENT.minor) {
      throw new InvalidInputException(
          "%s was built for a newer API, %s, than this program's %s. %s"
              .formatted(jar, needed, CURRENT, REMEDY));
    }
  }

  @Override
  public String toString() {
    return major + "." + minor;
  }
}
