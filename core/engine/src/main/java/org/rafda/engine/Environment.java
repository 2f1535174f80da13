package org.rafda.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.findings.LoggedWarnings;
import org.rafda.engine.internal.model.Fitting;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Node;

/**
 * What work is done with, and who hears of it.
 *
 * @param receiver empty if warnings go to the log
 */
record Environment(Registry registry, int threads, Optional<Findings> receiver, Progress progress) {
  Environment {
    if (threads < 1) {
      throw new InvalidInputException("the number of threads must be at least 1, not " + threads);
    }
  }

  static Environment of(Path... pluginFolders) {
    return new Environment(
        Registry.load(List.of(pluginFolders)),
        Runtime.getRuntime().availableProcessors(),
        Optional.empty(),
        fraction -> {});
  }

  Environment withThreads(int count) {
    return new Environment(registry, count, receiver, progress);
  }

  Environment with(Findings findings) {
    return new Environment(registry, threads, Optional.of(findings), progress);
  }

  Environment with(Progress listener) {
    return new Environment(registry, threads, receiver, listener);
  }

  /** Returns some settings with a Java value merged in at a dotted path. */
  Mapping set(Mapping settings, String path, Object value) {
    return registry.overlay().set(settings, path, Node.of(value));
  }

  /** Returns some settings with a file's laid over them. */
  Mapping merge(Mapping settings, Mapping file) {
    return settings.entries().isEmpty() ? file : registry.overlay().merge(settings, file);
  }

  Findings findings() {
    return receiver.orElseGet(LoggedWarnings::new);
  }

  Fitting fitting() {
    return new Fitting(registry, threads, findings(), progress::advanced);
  }
}
