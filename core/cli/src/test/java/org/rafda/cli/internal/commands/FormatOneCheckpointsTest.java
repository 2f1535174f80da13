package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.StoredResults;
import org.rafda.engine.internal.plugins.Registry;

/**
 * A study that release 1.0.0 left in the middle of training. Never write it again. The checkpoints
 * were trained with γ = 100 and the study says 1, so the results show whether each was used. The
 * expected ones are that release's: resumed for rafda, and from the start for ekf, whose
 * coordinates have changed since.
 */
class FormatOneCheckpointsTest {
  private static final Path STORED = StoredResults.FORMAT_ONE.resolve("checkpoints");

  @Test
  void rafdaGoesOnFromItsCheckpointAndEkfSaysThatItStartsAfresh(@TempDir Path folder)
      throws IOException {
    Files.createDirectory(folder.resolve("checkpoints"));
    for (String file : List.of("study.yaml", "checkpoints/0-1.npz", "checkpoints/1-1.npz")) {
      Files.copy(STORED.resolve(file), folder.resolve(file));
    }

    // A folder takes trials only from the version that began it; the checkpoints are what is
    // tested.
    Files.writeString(
        folder.resolve("identity.yaml"),
        Files.readString(STORED.resolve("identity.yaml"))
            .replace("1.0.0", Registry.load(List.of()).plugins().get(0).version()));

    Outcome resumed = Outcome.of("run", folder.resolve("study.yaml"), "--out", folder);

    assertThat(resumed.code()).as(resumed.err()).isZero();
    assertThat(resumed.err()).containsOnlyOnce("starts afresh");
    StoredResults.assertAlike(folder.resolve("results.csv"), STORED.resolve("expected.csv"));
  }
}
