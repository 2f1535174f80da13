package org.rafda.api;

import java.util.function.IntConsumer;

/**
 * The threads that one piece of work may use. To keep results the same at any thread count, cut
 * work into tasks by its size alone, and combine their results in task order.
 */
@FunctionalInterface
public interface Workers {
  /** Runs tasks 0 to {@code tasks - 1} in any order, returns when all are done, and rethrows. */
  void forEach(int tasks, IntConsumer task);

  /** Returns workers that run every task on the calling thread. */
  static Workers serial() {
    return (tasks, task) -> {
      for (int i = 0; i < tasks; i++) {
        task.accept(i);
      }
    };
  }
}
