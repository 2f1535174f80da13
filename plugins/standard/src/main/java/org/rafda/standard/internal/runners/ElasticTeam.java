package org.rafda.standard.internal.runners;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.rafda.api.Workers;
import org.rafda.numerics.ThreadTeam;

/** One lane's workers. The team grows, between calls, as other lanes fall idle. */
final class ElasticTeam implements Workers, AutoCloseable {
  private final Thread lane = Thread.currentThread();
  private final IntSupplier share;
  private ThreadTeam team = ThreadTeam.of(1);
  private int size = 1;
  private boolean working;

  ElasticTeam(IntSupplier share) {
    this.share = share;
  }

  @Override
  public void forEach(int tasks, IntConsumer task) {
    if (!Thread.currentThread().equals(lane) || working) {
      Workers.serial().forEach(tasks, task); // Called from inside a task: the team is busy.
      return;
    }
    if (tasks < 2) {
      Workers.serial().forEach(tasks, task); // The team stays free for calls from inside it.
      return;
    }
    if (share.getAsInt() > size) {
      team.close();
      size = share.getAsInt();
      team = ThreadTeam.of(size);
    }
    working = true;
    try {
      team.forEach(tasks, task);
    } finally {
      working = false;
    }
  }

  @Override
  public void close() {
    team.close();
  }
}
