package org.rafda.engine.internal.study.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.run.Runner;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.YamlWriter;

/**
 * A study that is known to be valid.
 *
 * @param name what reports call it
 * @param settings the study with its defaults filled in and its sweep intact
 * @param layout what it compares
 * @param methods one for each of the layout's variants, or one for each candidate if it is tuned
 * @param runner what executes its trials
 */
public record Plan(
    String name, Mapping settings, Layout layout, List<Method> methods, Runner runner) {
  /** Copies the methods. */
  public Plan {
    methods = List.copyOf(methods);
  }

  /** Returns the same study under another name. */
  public Plan named(String other) {
    return new Plan(other, settings, layout, methods, runner);
  }

  /** Returns the text of {@code study.yaml}. */
  public String yaml() {
    return YamlWriter.write(settings);
  }

  /**
   * Returns every trial that may be needed, with those that can share work side by side. Of a tuned
   * method's reported realisations, only one candidate's are.
   */
  public List<Trial> trials() {
    Map<List<String>, List<Integer>> byPoint =
        IntStream.range(0, methods.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    m -> methods.get(m).variant().swept(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Integer> order = byPoint.values().stream().flatMap(List::stream).toList();
    List<Trial> trials = new ArrayList<>();
    for (int sign : new int[] {-1, 1}) {
      for (int realisation = 1; realisation <= layout.realisations(); realisation++) {
        for (int method : order) {
          if (sign > 0 || !methods.get(method).tuned().isEmpty()) {
            trials.add(Trial.of(method, sign * realisation));
          }
        }
      }
    }
    return trials;
  }

  /** Returns the trials on which the tuned methods' candidates are compared. */
  public List<Trial> tuningTrials() {
    return trials().stream().filter(trial -> trial.realisation() < 0).toList();
  }

  /** Returns the number of trials that one process runs for the whole study. */
  public int trialCount() {
    return tuningTrials().size() + layout.variants().size() * layout.realisations();
  }

  /** Returns words that tell a trial from the others. */
  public String describe(Trial trial) {
    Method method = methods.get(trial.variant());
    return layout.describe(method.variant())
        + (method.tuned().isEmpty() ? "" : ", " + method.tuned())
        + (trial.realisation() < 0 ? ", tuning realisation " : ", realisation ")
        + Math.abs(trial.realisation());
  }

  /** Returns the plugins that the results depend on, in order of name. */
  public List<LoadedPlugin> plugins() {
    return methods.stream()
        .flatMap(method -> method.plugins().stream())
        .distinct()
        .sorted(Comparator.comparing(LoadedPlugin::name))
        .toList();
  }

  /** Returns the memory that its largest trial needs. */
  public MemoryNeed memoryNeed() {
    return methods.stream()
        .map(method -> method.memoryNeed("a trial of " + layout.describe(method.variant())))
        .max(Comparator.comparingLong(MemoryNeed::bytes))
        .orElseThrow();
  }

  /** Returns the data files that it reads. */
  public List<Path> dataFiles() {
    return methods.stream()
        .flatMap(method -> method.settings().get(StudyKeys.DATA).stream())
        .flatMap(block -> DataFiles.paths(Mapping.ofComponent(block)).stream())
        .distinct()
        .toList();
  }
}
