package org.rafda.engine.internal.study.plan;

import com.google.common.collect.Multimaps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.run.Runner;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.Registry;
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
 * @param registry the plugins that were loaded for it
 */
public record Plan(
    String name,
    Mapping settings,
    Layout layout,
    List<Method> methods,
    Runner runner,
    Registry registry) {
  /** Returns the same study under another name. */
  public Plan named(String other) {
    return new Plan(other, settings, layout, methods, runner, registry);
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
    List<Integer> places = IntStream.range(0, methods.size()).boxed().toList();
    var byPoint = Multimaps.index(places, m -> methods.get(m).variant().swept());
    List<Trial> trials = new ArrayList<>();
    for (int sign : new int[] {-1, 1}) {
      for (int realisation = 1; realisation <= layout.realisations(); realisation++) {
        for (int method : byPoint.values()) {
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

  /** Refuses a plan whose trials would run in this process and cannot fit in it. */
  public void requireMemory() {
    if (!runner.isRemote()) {
      memoryNeed().requireFit(Runtime.getRuntime().maxMemory());
    }
  }

  /** Returns the data files that it reads. */
  public List<Path> dataFiles() {
    return methods.stream()
        .flatMap(method -> method.settings().get(StudyKeys.DATA).stream())
        .flatMap(block -> DataFiles.paths(block).stream())
        .distinct()
        .toList();
  }
}
