package org.rafda.engine.internal.memory;

import java.util.Arrays;
import java.util.Comparator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Footprint;
import org.rafda.engine.internal.words.Words;

/**
 * The memory that a trial or a fit needs.
 *
 * @param work words that name it
 * @param bytes the most that it holds at once
 * @param settings the settings that most of it comes from
 */
public record MemoryNeed(String work, long bytes, String settings) {
  /** The rest of the heap is for the engine and the garbage collector. */
  private static final double USABLE = 0.85;

  /** Returns the need of some work, such as "this fit", that holds all of the parts at once. */
  public static MemoryNeed of(String work, Footprint... parts) {
    Footprint largest =
        Arrays.stream(parts).max(Comparator.comparingLong(Footprint::bytes)).orElseThrow();
    return new MemoryNeed(
        work, (long) Arrays.stream(parts).mapToDouble(Footprint::bytes).sum(), largest.settings());
  }

  /** Returns how many like it can run at once: 0 if not even one fits in the heap. */
  public int atOnce(long heap, int threads) {
    return (int) Math.min(threads, USABLE * heap / Math.max(1, bytes));
  }

  /**
   * Refuses work that cannot fit.
   *
   * @throws InvalidInputException with the size needed and the settings to lower
   */
  public void requireFit(long heap) {
    if (atOnce(heap, 1) == 0) {
      long enough = (long) Math.ceil(1.1 * bytes / USABLE / (1 << 20));
      String available = Words.size((long) (USABLE * heap));
      String cause = settings.isEmpty() ? "the learner's size" : settings;
      throw new InvalidInputException(
          "%s needs %s of memory, and only %s is available; lower %s, or give Java more with RAFDA_OPTS=-Xmx%sm"
              .formatted(work, Words.size(bytes), available, cause, enough));
    }
  }
}
