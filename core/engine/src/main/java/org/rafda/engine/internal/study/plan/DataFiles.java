package org.rafda.engine.internal.study.plan;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/** Reads the files that {@code data} blocks name, once for all methods. */
public final class DataFiles implements DataSets {
  private final Map<String, DataSet> known = new HashMap<>();
  private final Registry registry;
  private final Consumer<String> warnings;

  /** Creates a reader that passes on whatever the user should check. */
  public DataFiles(Registry registry, Consumer<String> warnings) {
    this.registry = registry;
    this.warnings = warnings;
  }

  /** Returns the files that a valid block names. */
  static List<Path> paths(Mapping block) {
    Path folder = Path.of(String.join("", texts(block, DataSettings.FOLDER)));
    return texts(block, DataSettings.FILE).stream().map(folder::resolve).toList();
  }

  @Override
  public DataSet open(Mapping block) {
    return known.computeIfAbsent(Leaves.digest(block), key -> read(block));
  }

  private DataSet read(Mapping block) {
    if (paths(block).isEmpty()) {
      throw new InvalidInputException("name the data file, as in data: {file: series.csv}");
    }
    DataReader reader = new DataReader(options(block), registry.dataFormats());
    RowRange rows =
        texts(block, DataSettings.ROWS).stream()
            .map(RowRange::parse)
            .findAny()
            .orElse(RowRange.ALL);
    // A stored study must keep its trajectories, so only files that are none by themselves are
    // joined.
    List<DataFile> files = reader.read(paths(block), Optional.empty(), count -> count > 1);
    files.forEach(file -> file.warnings().forEach(warnings));
    Hasher digest = Hashing.sha256().newHasher();
    paths(block).forEach(path -> digest.putBytes(sha256(path)));
    return new DataSet(
        Measurements.of(files, files.get(0).names(), rows, options(block)).trajectories(),
        digest.hash().toString());
  }

  private static byte[] sha256(Path file) {
    try {
      return MoreFiles.asByteSource(file).hash(Hashing.sha256()).asBytes();
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read", e);
    }
  }

  private static ReadOptions options(Mapping block) {
    ReadOptions options = ReadOptions.NONE;
    for (ReadOption option : ReadOption.values()) {
      List<String> values = texts(block, option.key());
      if (block.get(option.key()).filter(Sequence.class::isInstance).isPresent()) {
        options = options.withList(option, values);
      } else if (!values.isEmpty()) {
        options = options.with(option, values.get(0));
      }
    }
    return options;
  }

  private static List<String> texts(Mapping block, String key) {
    return block.get(key).map(Sequence::itemsOf).orElse(List.of()).stream()
        .map(item -> ((Scalar) item).text())
        .toList();
  }
}
