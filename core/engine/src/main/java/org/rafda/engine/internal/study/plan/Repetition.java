package org.rafda.engine.internal.study.plan;

import java.util.List;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.study.truth.Draw;

/** The keys at the top of a study that say how it is repeated. */
public record Repetition(
    @Setting(help = "Seed of every random draw", defaultValue = "1") long seed,
    @Setting(
            help = "Times that each method is trained and scored",
            defaultValue = "1",
            min = 1,
            max = 1e6)
        int realisations,
    @Setting(
            help = "The random draws that differ between realisations; the others are held fixed",
            defaultValue = "[truth, noise, features, learner, validation]")
        List<Draw> vary) {
  static final List<String> KEYS = List.of(StudyKeys.SEED, StudyKeys.REALISATIONS, StudyKeys.VARY);
}
