package org.rafda.standard.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.run.Job;
import org.rafda.api.run.Runner;
import org.rafda.api.run.Trial;

/**
 * Runs trials side by side, one to a lane. Threads that no lane needs, for want of trials or of
 * memory, go to work inside the trials that are still running.
 */
public final class LocalRunner implements Runner {
  @Override
  public void run(Job job) {
    TrialQueue queue = new TrialQueue(job.trials());
    AtomicInteger busy = new AtomicInteger(Math.min(job.capacity(), job.trials().size()));
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> lanes =
        IntStream.range(0, busy.get())
            .mapToObj(i -> new Thread(() -> work(job, queue, i, busy), "rafda-trials-" + (i + 1)))
            .toList();
    Consumer<Throwable> stop =
        cause -> {
          if (failure.compareAndSet(null, cause)) {
            queue.clear();
            lanes.forEach(Thread::interrupt);
          }
        };
    lanes.forEach(lane -> lane.setUncaughtExceptionHandler((thread, cause) -> stop.accept(cause)));
    lanes.forEach(Thread::start);
    awaitAll(lanes, stop);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() != null) {
      throw failure.get() instanceof RuntimeException exception
          ? exception
          : new IllegalStateException(failure.get());
    }
  }

  private static void work(Job job, TrialQueue queue, int lane, AtomicInteger busy) {
    try (ElasticTeam workers = new ElasticTeam(() -> job.threads() / busy.get())) {
      for (Optional<Trial> next = queue.next(lane); next.isPresent(); next = queue.next(lane)) {
        job.finish(job.executor().execute(next.get(), workers));
      }
    } finally {
      busy.decrementAndGet();
    }
  }

  /** Waits even when interrupted, so that no lane outlives the run and its folder's lock. */
  private static void awaitAll(List<Thread> lanes, Consumer<Throwable> stop) {
    try {
      for (Thread lane : lanes) {
        lane.join();
      }
    } catch (InterruptedException e) {
      stop.accept(new CancellationException("the study was interrupted"));
      awaitAll(lanes, stop);
      Thread.currentThread().interrupt();
    }
  }
}
