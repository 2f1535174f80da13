package org.rafda.standard.internal;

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
    // Inside a task the team is busy. A lone task leaves it free for calls from inside that.
    if (!Thread.currentThread().equals(lane) || working || tasks < 2) {
      Workers.serial().forEach(tasks, task);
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
