package org.rafda.engine.internal.study.folder;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveWriter;

/**
 * One trial's last checkpoint. Trouble with it costs time, but never changes the trial's result.
 */
public final class CheckpointFile implements Checkpoints {
  private static final String SECONDS = "seconds";
  private static final String STATE = "state";

  /** Training gets at least this many times as long as saving takes. */
  private static final int WORK_PER_SAVE = 20;

  private final Path file;
  private final Duration interval;
  private final Function<String, Optional<Format>> formats;
  private final Consumer<String> warnings;
  private final long created = System.nanoTime();
  private volatile long next;
  private volatile double earlierSeconds;

  CheckpointFile(
      Path file,
      Duration interval,
      Function<String, Optional<Format>> formats,
      Consumer<String> warnings) {
    this.file = file;
    this.interval = interval;
    this.formats = formats;
    this.warnings = warnings;
    this.next = System.nanoTime() + interval.toNanos();
  }

  @Override
  public boolean due() {
    return System.nanoTime() - next >= 0;
  }

  @Override
  public void save(Stored state) {
    long started = System.nanoTime();
    try {
      ArchiveWriter.write(file, new Timed(earlierSeconds + (started - created) / 1e9, state));
    } catch (UncheckedIOException | InvalidInputException e) {
      warnings.accept("training goes on without a new checkpoint: " + e.getMessage());
    }
    long now = System.nanoTime();
    next = now + Math.max(interval.toNanos(), WORK_PER_SAVE * (now - started));
  }

  @Override
  public <T extends Stored> Optional<T> latest(Class<T> type) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (Archive archive = Archive.open(file)) {
      ArrayReader in = archive.reader(formats);
      T state = in.part(STATE, type);
      earlierSeconds = in.number(SECONDS);
      return Optional.of(state);
    } catch (UncheckedIOException | InvalidInputException e) {
      warnings.accept(
          "training starts afresh, as its checkpoint cannot be used: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Returns the time that earlier runs spent on the state that training went on from. */
  public double earlierSeconds() {
    return earlierSeconds;
  }

  private record Timed(double seconds, Stored state) implements Stored {
    @Override
    public String format() {
      return "trial-checkpoint";
    }

    @Override
    public void write(ArrayWriter out) {
      out.number(SECONDS, seconds);
      out.part(STATE, state);
    }
  }
}
