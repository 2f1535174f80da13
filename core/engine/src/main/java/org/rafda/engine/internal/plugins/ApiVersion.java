package org.rafda.engine.internal.plugins;

import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.api.InvalidInputException;

/** The release of the API. Later releases only add to it, so any older plugin still runs. */
final class ApiVersion {
  /** This release; a test holds it to the project's version. */
  static final String CURRENT = "1.2";

  /** The manifest entry in which a jar states the release that it was built against. */
  static final String ATTRIBUTE = "Rafda-Api-Version";

  static final String REMEDY = "Upgrade RAFDA, or use an older build of the plugin";

  private ApiVersion() {}

  /** Refuses a jar that states a later release than this one, or something that is no version. */
  static void requireSupported(Path jar, String stated) {
    Matcher needed = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?)([-.].*)?").matcher(stated.strip());
    if (!needed.matches()) {
      throw new InvalidInputException(
          "%s: %s must be a version such as 1.0, not '%s'".formatted(jar, ATTRIBUTE, stated));
    }
    if (Version.parse(needed.group(1)).compareTo(Version.parse(CURRENT)) > 0) {
      String reason = "%s was built for a newer API, %s, than this program's %s. %s";
      throw new InvalidInputException(reason.formatted(jar, needed.group(1), CURRENT, REMEDY));
    }
  }
}
