package org.rafda.engine.internal.study.trial;

import java.util.concurrent.atomic.AtomicLong;

/** The time that a piece of work would have taken if it had shared nothing with any other. */
final class Stopwatch {
  private final long started = System.nanoTime();
  private final AtomicLong adjustment = new AtomicLong();

  /** Adds time that was spent elsewhere, or takes off time that was spent waiting. */
  void charge(long nanoseconds) {
    adjustment.addAndGet(nanoseconds);
  }

  long nanoseconds() {
    return System.nanoTime() - started + adjustment.get();
  }

  double seconds() {
    return nanoseconds() / 1e9;
  }
}
