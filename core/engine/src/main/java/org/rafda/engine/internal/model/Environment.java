package org.rafda.engine.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.report.Findings;
import org.rafda.engine.Progress;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.numerics.Vectors;

/**
 * What work is done with, and who hears of it.
 *
 * @param receiver empty if warnings go to the log, which is not opened until then
 */
public record Environment(
    Registry registry, int threads, Optional<Findings> receiver, Progress progress) {
  /** Refuses fewer threads than one. */
  public Environment {
    if (threads < 1) {
      throw new InvalidInputException("the number of threads must be at least 1, not " + threads);
    }
  }

  /** Loads the plugins. It has a thread for each processor, and sends warnings to the log. */
  public static Environment of(Path... pluginFolders) {
    int threads = Runtime.getRuntime().availableProcessors();
    return new Environment(
        Registry.load(List.of(pluginFolders)), threads, Optional.empty(), fraction -> {});
  }

  public Environment withThreads(int count) {
    return new Environment(registry, count, receiver, progress);
  }

  public Environment with(Findings findings) {
    return new Environment(registry, threads, Optional.of(findings), progress);
  }

  public Environment with(Progress listener) {
    return new Environment(registry, threads, receiver, listener);
  }

  /** Returns who hears of findings. */
  public Findings findings() {
    return receiver.orElseGet(LoggedWarnings::new);
  }

  /** Returns some settings with a Java value merged in at a dotted path. */
  public Mapping set(Mapping settings, String path, Object value) {
    return registry.overlay().set(settings, path, Node.of(value));
  }

  /** Returns some settings with a file's laid over them. */
  public Mapping merge(Mapping settings, Mapping file) {
    return settings.entries().isEmpty() ? file : registry.overlay().merge(settings, file);
  }

  /** Findings for a program that asked for none: warnings still reach the platform's logger. */
  private static final class LoggedWarnings implements Findings {
    static {
      // Once in a program, since the kernel decides both speed and last bits.
      System.getLogger("org.rafda")
          .log(System.Logger.Level.INFO, "kernel: " + Vectors.describeKernel());
    }

    @Override
    public void warn(String message) {
      System.getLogger("org.rafda").log(System.Logger.Level.WARNING, message);
    }
  }
}
