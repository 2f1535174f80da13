package org.rafda.engine.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.internal.output.Csv;

class OutputTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() {
    Path file = folder.resolve("a.txt");
    OutputFiles.write(file, "old".getBytes(UTF_8));

    assertThatThrownBy(
            () ->
                OutputFiles.write(
                    file,
                    out -> {
                      out.write(1);
                      throw new IOException("disk full");
                    }))
        .hasMessageContainingAll("a.txt", "disk full");

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
    OutputFiles.write(file, "new".getBytes(UTF_8));
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("r--r-----");
  }

  @Test
  void anInputIsNotATarget() throws IOException {
    Path input = Files.writeString(folder.resolve("a.txt"), "1");
    assertThatThrownBy(() -> OutputFiles.check(folder.resolve("./a.txt"), List.of(input)))
        .hasMessageContaining("also an input");
  }

  @Test
  void textStaysText() {
    assertThat(Stream.of("a", "b,\"c\"", "=1+1", "-0.5", "-x").map(Csv::cell))
        .containsExactly("a", "\"b,\"\"c\"\"\"", "'=1+1", "-0.5", "'-x");
  }
}
