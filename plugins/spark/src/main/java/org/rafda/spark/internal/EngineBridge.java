package org.rafda.spark.internal;

import java.nio.file.Path;
import java.util.function.BiFunction;
import org.rafda.api.run.Trial;
import org.rafda.api.run.TrialExecutor;
import org.rafda.numerics.ThreadTeam;

/** Offers a {@link TrialExecutor} in the JDK's types, which are all that it shares with Spark. */
public final class EngineBridge implements BiFunction<int[], Integer, byte[]> {
  private final TrialExecutor executor;

  /** Opens the study, as {@link TrialExecutor#open} does. */
  public EngineBridge(Path bundle, Path scratch) {
    executor = TrialExecutor.open(bundle, scratch);
  }

  @Override
  public byte[] apply(int[] trial, Integer threads) {
    try (ThreadTeam team = ThreadTeam.of(threads)) {
      return executor.execute(Trial.of(trial[0], trial[1]), team);
    }
  }
}
