package org.rafda.engine.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.plan.Plan;

/**
 * One of several equal shares of a study's trials.
 *
 * @param index which share, from 1
 * @param count the number of shares
 */
public record Shard(int index, int count) {
  static final String FOLDER_PATTERN = "shard-\\d+-of-\\d+";
  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    Shard shard =
        form.matches()
            ? new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)))
            : new Shard(0, 0);
    if (shard.index < 1 || shard.index > shard.count) {
      throw new InvalidInputException(
          "--shard takes I/N with I from 1 to N, such as 2/8, not '" + text + "'");
    }
    return shard;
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
    long variants = plan.methods().size();
    return plan.trials().stream()
        .filter(
            trial -> {
              int round = Math.abs(trial.realisation()) - 1;
              return (round * variants + (trial.variant() + round) % variants) % count == index - 1;
            })
        .toList();
  }
}
