package org.rafda.engine.internal.study.plan;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
import org.rafda.engine.internal.study.truth.DataSettings;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/** Reads the files that a valid {@code data} block names, and warns of what to check in them. */
public record DataFiles(Registry registry, Consumer<String> warnings) {
  /** Returns the files that a block names. */
  static List<Path> paths(Node block) {
    Path folder = Path.of(String.join("", texts(block, DataSettings.FOLDER)));
    return texts(block, DataSettings.FILE).stream().map(folder::resolve).toList();
  }

  /**
   * Returns the series.
   *
   * @throws InvalidInputException if they cannot be read
   */
  public DataSet read(Node block) {
    List<Path> paths = paths(block);
    if (paths.isEmpty()) {
      throw new InvalidInputException("name the data file, as in data: {file: series.csv}");
    }
    ReadOptions options = options(block);
    DataReader reader = new DataReader(options, registry.dataFormats());
    RowRange rows = RowRange.parse(texts(block, DataSettings.ROWS).stream().findAny().orElse(":"));
    // A stored study must keep its trajectories, so only files that are none by themselves are
    // joined.
    List<DataFile> files = reader.read(paths, Optional.empty(), count -> count > 1);
    files.forEach(file -> file.warnings().forEach(warnings));
    Hasher digest = Hashing.sha256().newHasher();
    paths.forEach(path -> digest.putBytes(sha256(path)));
    return new DataSet(
        Measurements.of(files, rows, options).trajectories(), digest.hash().toString());
  }

  private static byte[] sha256(Path file) {
    try {
      return MoreFiles.asByteSource(file).hash(Hashing.sha256()).asBytes();
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read", e);
    }
  }

  private static ReadOptions options(Node block) {
    ReadOptions options = ReadOptions.NONE;
    for (ReadOption option : ReadOption.values()) {
      List<String> values = texts(block, option.key());
      if (block.find(option.key()).filter(Sequence.class::isInstance).isPresent()) {
        options = options.withList(option, values);
      } else if (!values.isEmpty()) {
        options = options.with(option, values.get(0));
      }
    }
    return options;
  }

  private static List<String> texts(Node block, String key) {
    return block.find(key).map(Sequence::itemsOf).orElse(List.of()).stream()
        .map(item -> ((Scalar) item).text())
        .toList();
  }
}
