package org.rafda.engine.internal.study.plan;

import java.util.Comparator;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Footprint;
import org.rafda.engine.internal.words.Words;

/**
 * The memory that a study's largest trial needs.
 *
 * @param variant words that name that trial's method and sweep point
 * @param bytes the most that it holds at once
 * @param settings the settings that most of it comes from
 */
public record MemoryNeed(String variant, long bytes, String settings) {
  /** The rest of the heap is for the engine, the metrics and the garbage collector. */
  private static final double USABLE = 0.85;

  /** Finds the largest trial of a plan. */
  public static MemoryNeed of(Plan plan) {
    return plan.methods().stream()
        .map(method -> of(method, plan.layout().describe(method.variant())))
        .max(Comparator.comparingLong(MemoryNeed::bytes))
        .orElseThrow();
  }

  /** Returns what a method's training series alone needs. */
  public static MemoryNeed ofSeries(Method method) {
    Footprint series = method.source().footprint(Optional.empty());
    return new MemoryNeed(method.variant().method(), series.bytes(), series.settings());
  }

  private static MemoryNeed of(Method method, String variant) {
    Footprint learning = method.learner().footprint(method.source().problem());
    Footprint series = method.source().footprint(method.assimilation());
    Footprint larger = learning.bytes() > series.bytes() ? learning : series;
    return new MemoryNeed(
        variant, (long) ((double) learning.bytes() + series.bytes()), larger.settings());
  }

  /** Returns how many trials can run at once: 0 if not even one fits in the heap. */
  public int trialsAtOnce(long heap, int threads) {
    return (int) Math.min(threads, USABLE * heap / Math.max(1, bytes));
  }

  /**
   * Refuses a study that cannot fit.
   *
   * @throws InvalidInputException with the size needed and the settings to lower
   */
  public void requireFit(long heap) {
    if (trialsAtOnce(heap, 1) == 0) {
      long enough = (long) Math.ceil(1.1 * bytes / USABLE / (1 << 20));
      throw new InvalidInputException(
          "a trial of "
              + variant
              + " needs "
              + Words.size(bytes)
              + " of memory, and only "
              + Words.size((long) (USABLE * heap))
              + " is available; lower "
              + (settings.isEmpty() ? "the learner's size" : settings)
              + ", or give Java more with RAFDA_OPTS=-Xmx"
              + enough
              + "m");
    }
  }
}
