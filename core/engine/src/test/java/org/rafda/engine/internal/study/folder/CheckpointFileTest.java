package org.rafda.engine.internal.study.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;

class CheckpointFileTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  private record Step(double number) implements Stored {
    @Override
    public String format() {
      return "step";
    }

    @Override
    public void write(ArrayWriter out) {
      out.number("number", number);
    }
  }

  private CheckpointFile at(Path file, Duration interval) {
    return new CheckpointFile(
        file,
        interval,
        name -> Optional.of(new Format(name, in -> new Step(in.number("number")))),
        warnings::add);
  }

  @Test
  void aLaterRunGetsTheLastStateAndTheTimeSpentOnIt() {
    Path file = folder.resolve("checkpoints/0-1.npz");
    CheckpointFile first = at(file, Duration.ZERO);
    CheckpointFile second = at(file, Duration.ofDays(1));

    assertThat(first.due()).isTrue();
    assertThat(second.due()).isFalse();
    assertThat(first.latest(Step.class)).isEmpty();
    first.save(new Step(1));
    first.save(new Step(2));
    assertThat(second.latest(Step.class)).contains(new Step(2));
    assertThat(second.earlierSeconds()).isPositive();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aCheckpointThatCannotBeReadOrWrittenOnlyWarns() throws IOException {
    Path damaged = Files.writeString(folder.resolve("0-1.npz"), "PK rubbish");

    assertThat(at(damaged, Duration.ZERO).latest(Step.class)).isEmpty();
    at(damaged.resolve("below-a-file.npz"), Duration.ZERO).save(new Step(1));
    assertThat(warnings)
        .satisfiesExactly(
            read -> assertThat(read).contains("starts afresh"),
            written -> assertThat(written).contains("without a new checkpoint"));
  }
}
