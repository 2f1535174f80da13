package org.rafda.engine.internal.study.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.yaml.Mapping;

/** Finds the series that a {@code data} block means: in files, in memory or in a bundle. */
@FunctionalInterface
public interface DataSets {
  /**
   * Returns the series for a valid block whose defaults are filled in.
   *
   * @throws InvalidInputException if they cannot be read
   */
  DataSet open(Mapping block);

  /** Returns series that are already in memory, refusing the keys that say how to read a file. */
  static DataSets of(DataSet inMemory) {
    List<String> reading =
        Stream.concat(
                Stream.of(DataSettings.ROWS), Stream.of(ReadOption.values()).map(ReadOption::key))
            .toList();
    return block -> {
      Optional<String> key =
          reading.stream().filter(each -> block.get(each).isPresent()).findFirst();
      if (key.isPresent()) {
        throw new InvalidInputException(
            key.get() + " is for reading a file, but the series are given in memory");
      }
      return inMemory;
    };
  }
}
