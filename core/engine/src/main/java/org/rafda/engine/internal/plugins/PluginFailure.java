package org.rafda.engine.internal.plugins;

import java.util.Arrays;
import java.util.Optional;
import java.util.ServiceConfigurationError;

/** Puts a failure in a plugin's code into words for someone who only uses the plugin. */
public final class PluginFailure {
  private PluginFailure() {}

  /** Returns words to follow the name of the jar. */
  public static String explain(Throwable failure) {
    Throwable cause = failure;
    while ((cause instanceof ServiceConfigurationError
            || cause instanceof ExceptionInInitializerError)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = String.valueOf(cause.getMessage()).replace('/', '.');
    if (cause instanceof UnsupportedClassVersionError) {
      return "was built for a newer Java than " + Runtime.version().feature() + ": " + message;
    }
    boolean missing =
        cause instanceof NoClassDefFoundError || cause instanceof TypeNotPresentException;
    // The JVM names a missing field without its class, and the API's fields are its constants.
    if (cause instanceof NoSuchFieldError
        || ((missing || cause instanceof NoSuchMethodError)
            && PluginClassLoader.mentionsApi(message))) {
      return "seems to be built for a newer API than %s: it needs %s. %s"
          .formatted(ApiVersion.CURRENT, message, ApiVersion.REMEDY);
    }
    if (missing) {
      return "needs the class %s; put the plugin and its libraries together in one subfolder"
          .formatted(message);
    }
    return "failed: " + (cause instanceof ServiceConfigurationError ? message : cause);
  }

  /** Returns the jar or folder of the innermost plugin that was running when something failed. */
  public static Optional<String> culprit(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .map(frame -> String.valueOf(frame.getClassLoaderName()))
        .filter(name -> name.startsWith(PluginClassLoader.NAME_PREFIX))
        .map(name -> name.substring(PluginClassLoader.NAME_PREFIX.length()))
        .findFirst();
  }
}
