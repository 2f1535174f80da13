package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.rafda.engine.OutputFiles;

/**
 * The folder of figures beside a study's page. Titles give the names, safe on any system and in
 * LaTeX.
 */
final class FigureFiles {
  private static final int LONGEST = 100;

  private final Path studyFolder;
  private final Set<String> taken = new HashSet<>();

  FigureFiles(Path studyFolder) {
    this.studyFolder = studyFolder;
  }

  /** Returns a name without an extension, from the study's folder, that no other figure has. */
  String name(String title) {
    String words =
        Normalizer.normalize(title, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-");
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

  /** Saves a picture and returns its name. */
  String save(String name, byte[] picture) {
    OutputFiles.write(studyFolder.resolve(name), picture);
    return name;
  }
}
