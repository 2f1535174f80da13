package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.rafda.cli.internal.Outcome;

class PluginsCommandTest {
  @Test
  void listsEveryKindAndMarksTheDefaults() {
    assertThat(Outcome.of("plugins").out())
        .contains("plugin 'standard'", "\n  lorenz63 ", "\n* enkf ");
  }

  @Test
  void listsOneKindByItsSingularOrPlural() {
    assertThat(Outcome.of("plugins", "metric").out())
        .contains("forecast-time")
        .doesNotContain("enkf");
    assertThat(Outcome.of("plugins", "filters")).isEqualTo(Outcome.of("plugins", "filter"));
  }

  @Test
  void showsAComponentsSettings() {
    assertThat(Outcome.of("plugins", "learner", "rafda").out())
        .contains(
            "members: a whole number", "filter: a component of the kind filter; default enkf");
  }

  @Test
  void suggestsTheNearestName() {
    Outcome outcome = Outcome.of("plugins", "filter", "etfk");
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("did you mean 'etkf'?");
    assertThat(Outcome.of("plugins", "localization").err())
        .contains("did you mean 'localisation'?");
  }

  @Test
  void theReferencePageIsCurrent() throws IOException {
    assertThat(Files.readString(Path.of(System.getProperty("rafda.root"), "docs", "reference.md")))
        .as("regenerate it with: ./rafda plugins --markdown > docs/reference.md")
        .isEqualToNormalizingNewlines(Outcome.of("plugins", "--markdown").out());
  }
}
