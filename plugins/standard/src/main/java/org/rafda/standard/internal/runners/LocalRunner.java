package org.rafda.standard.internal.runners;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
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
    new Lanes(job).run();
  }

  private static final class Lanes {
    private final Job job;
    private final TrialQueue queue;
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Lanes(Job job) {
      this.job = job;
      this.queue = new TrialQueue(job.trials());
      busy.set(Math.min(job.capacity(), job.trials().size()));
      for (int i = 0; i < busy.get(); i++) {
        int lane = i;
        threads.add(new Thread(() -> work(lane), "rafda-trials-" + (lane + 1)));
      }
    }

    void run() {
      threads.forEach(Thread::start);
      awaitAll();
      Throwable cause = failure.get();
      if (cause instanceof Error error) {
        throw error;
      }
      if (cause != null) {
        throw cause instanceof RuntimeException exception
            ? exception
            : new IllegalStateException(cause);
      }
    }

    private void work(int lane) {
      try (ElasticTeam workers = new ElasticTeam(() -> job.threads() / busy.get())) {
        for (Optional<Trial> next = queue.next(lane); next.isPresent(); next = queue.next(lane)) {
          job.finish(job.executor().execute(next.get(), workers));
        }
      } catch (Throwable cause) {
        stop(cause);
      } finally {
        busy.decrementAndGet();
      }
    }

    private void stop(Throwable cause) {
      if (failure.compareAndSet(null, cause)) {
        queue.clear();
        threads.forEach(Thread::interrupt);
      }
    }

    /** Waits even when interrupted, so that no lane outlives the run and its folder's lock. */
    private void awaitAll() {
      boolean interrupted = false;
      for (Thread thread : threads) {
        while (thread.isAlive()) {
          try {
            thread.join();
          } catch (InterruptedException e) {
            interrupted = true;
            stop(new CancellationException("the study was interrupted"));
          }
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
