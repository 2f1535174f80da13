package org.rafda.engine.internal.model;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.archive.ArchiveReader;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * How a model was made: enough to tell, and to go on learning.
 *
 * @param settings the fit's settings as YAML, with defaults filled in
 * @param plugins the plugins of its components, with their versions and jars
 * @param interval the time between the rows of the data
 * @param rows the rows learned from, in all
 * @param updates how often it has gone on learning
 * @param opening a hash of the first rows of its training data
 * @param warnings those that its learner gave, as that a search did not converge
 * @param record the rows, if its learner needs them to go on
 */
public record Provenance(
    String settings,
    String plugins,
    long seed,
    double interval,
    long rows,
    int updates,
    int opening,
    List<String> warnings,
    KeptRows record) {
  static Provenance read(ArrayReader in) {
    Long seed = Longs.tryParse(in.text("rafda.seed"));
    if (seed == null) {
      throw in.corrupt("its seed is not a whole number");
    }
    return new Provenance(
        in.text("rafda.settings"),
        in.text(ArchiveReader.PLUGINS_KEY),
        seed,
        in.number("rafda.interval"),
        (long) in.number("rafda.rows"),
        (int) in.number("rafda.updates"),
        (int) in.number("rafda.opening"),
        numbered(in, "rafda.warning").map(in::text).toList(),
        KeptRows.read(in));
  }

  /** Returns the keys NAME.1, NAME.2 and so on, as far as a file has them. */
  static Stream<String> numbered(ArrayReader in, String name) {
    return Stream.iterate(1, k -> k + 1).map(k -> name + "." + k).takeWhile(in::has);
  }

  Mapping settings(Mistakes mistakes) {
    return YamlReader.read(settings, "the model's settings", mistakes);
  }

  void write(ArrayWriter out) {
    String release = Provenance.class.getPackage().getImplementationVersion();
    out.text("rafda.library-version", Objects.requireNonNullElse(release, "unknown"));
    out.text(ArchiveReader.PLUGINS_KEY, plugins);
    out.text("rafda.settings", settings);
    out.text("rafda.seed", Long.toString(seed));
    out.number("rafda.interval", interval);
    out.number("rafda.rows", (double) rows);
    out.number("rafda.updates", updates);
    out.number("rafda.opening", opening);
    record.write(out);
    for (int k = 0; k < warnings.size(); k++) {
      out.text("rafda.warning." + (k + 1), warnings.get(k).replaceAll("\\s+", " "));
    }
  }

  Provenance updated(long allRows, KeptRows kept) {
    return new Provenance(
        settings, plugins, seed, interval, allRows, updates + 1, opening, warnings, kept);
  }
}
