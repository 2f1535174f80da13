package org.rafda.engine.internal.study;

import java.nio.file.Path;
import java.util.List;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.plan.Plan;

/** One of several equal shares of a study's trials. The index counts from 1. */
public record Shard(int index, int count) {
  static boolean isFolder(Path path) {
    return String.valueOf(path.getFileName()).matches("shard-\\d+-of-\\d+");
  }

  /** Returns its own folder within the study's. */
  public Path folderIn(Path study) {
    return study.resolve("shard-" + index + "-of-" + count);
  }

  /**
   * Returns its trials. They are dealt in turn, from another variant in each realisation so that no
   * shard gets all the costly ones, and more realisations do not move those already dealt. No shard
   * sees all of the tuning, so together they run every candidate in the reported realisations too.
   */
  public List<Trial> trialsOf(Plan plan) {
    return plan.trials().stream().filter(trial -> isDealt(trial, plan.methods().size())).toList();
  }

  private boolean isDealt(Trial trial, long variants) {
    int round = Math.abs(trial.realisation()) - 1;
    return (round * variants + (trial.variant() + round) % variants) % count == index - 1;
  }
}
