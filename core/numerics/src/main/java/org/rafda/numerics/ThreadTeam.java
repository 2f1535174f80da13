package org.rafda.numerics;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Workers;

/**
 * Workers for loops that hand out tasks thousands of times a second: a call allocates nothing, and
 * idle threads spin briefly before they sleep. The caller works too. A call made while another is
 * running, as from inside a task, runs on its own thread alone.
 */
public final class ThreadTeam implements Workers, AutoCloseable {
  private static final long SPIN_NANOS = 200_000;

  private final Thread[] helpers;
  private final AtomicBoolean busy = new AtomicBoolean();
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile IntConsumer job = task -> {};
  private volatile int size;
  private volatile Thread caller = Thread.currentThread();
  private volatile boolean closed;

  private ThreadTeam(int threads) {
    helpers = new Thread[Math.max(0, threads - 1)];
  }

  /** Starts a team of the given size, the calling thread included. */
  public static ThreadTeam of(int threads) {
    ThreadTeam team = new ThreadTeam(threads);
    for (int i = 0; i < team.helpers.length; i++) {
      team.helpers[i] = new Thread(team::help, "rafda-worker-" + (i + 1));
      team.helpers[i].setDaemon(true);
      team.helpers[i].start();
    }
    return team;
  }

  @Override
  public void forEach(int tasks, IntConsumer task) {
    if (tasks < 2 || helpers.length == 0 || !busy.compareAndSet(false, true)) {
      Workers.serial().forEach(tasks, task);
      return;
    }
    job = task;
    size = tasks;
    caller = Thread.currentThread();
    unfinished.set(tasks);
    unclaimed.set(tasks);
    wakeHelpers();
    work();
    for (long since = System.nanoTime(); unfinished.get() > 0; ) {
      idle(since);
    }
    job = done -> {};
    Throwable thrown = failure.getAndSet(null);
    busy.set(false);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void help() {
    while (!closed) {
      work();
      for (long since = System.nanoTime(); unclaimed.get() == 0 && !closed; ) {
        idle(since);
      }
    }
  }

  private void work() {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (!unclaimed.compareAndSet(left, left - 1)) {
        continue;
      }
      try {
        if (failure.get() == null) {
          job.accept(size - left);
        }
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
      }
      if (unfinished.decrementAndGet() == 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  private void idle(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park(this);
    }
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  /** Lets the threads end. Later calls run on the caller alone. */
  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }
}
