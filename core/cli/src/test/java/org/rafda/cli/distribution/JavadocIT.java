package org.rafda.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.rafda.cli.testing.Program;

class JavadocIT {
  private static final String NAME = "rafda-" + Program.VERSION;

  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*")
  void theArchiveHoldsThatOfThePublicPackages() throws IOException {
    try (ZipFile zip =
        new ZipFile(Program.ROOT.resolve("core/cli/target/" + NAME + ".zip").toFile())) {
      assertThat(zip.stream().filter(entry -> entry.getSize() > 0).map(ZipEntry::getName))
          .contains(
              NAME + "/javadoc/api/org/rafda/api/Series.html",
              NAME + "/javadoc/engine/org/rafda/engine/Model.html")
          .noneMatch(name -> name.startsWith(NAME + "/javadoc/engine/org/rafda/engine/internal/"));
    }
  }
}
