package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Names the figures beside a study's page after their titles, safely for any system and LaTeX. */
record FigureFiles(Path studyFolder, Set<String> taken) {
  private static final int LONGEST = 100;

  FigureFiles(Path studyFolder) {
    this(studyFolder, new HashSet<>());
  }

  /** Returns a name without an extension, from the study's folder, that no other figure has. */
  String name(String title) {
    String plain = Normalizer.normalize(title, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    String words = plain.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem = words.substring(0, Math.min(LONGEST, words.length())).replaceAll("^-|-$", "");
    if (stem.matches("|con|prn|aux|nul|(com|lpt)\\d")) { // Windows keeps these for devices.
      stem += stem.isEmpty() ? "figure" : "-figure";
    }
    String name = stem;
    for (int copy = 2; !taken.add(name); copy++) {
      name = stem + "-" + copy;
    }
    return "figures/" + name;
  }
}
