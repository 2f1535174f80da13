package org.rafda.engine.internal.model;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.RowRange;

/** What messages call the rows of some trajectories. */
@FunctionalInterface
public interface RowNames {
  /** Names a row of a trajectory, both counted from 0. */
  String of(int trajectory, int row);

  /** Returns the label of each trajectory, if they have any. */
  default List<String> trials() {
    return List.of();
  }

  /** Names the rows of series that come from no file. */
  static RowNames counted(int trajectories) {
    return (trajectory, row) ->
        "row " + (row + 1) + (trajectories > 1 ? " of series " + (trajectory + 1) : "");
  }

  /** Names the rows of the series that a range takes from some files, by their data rows. */
  static RowNames in(List<DataFile> files, RowRange range) {
    record Start(DataFile file, DataFile.Position first) {}
    Supplier<List<Start>> starts =
        () ->
            files.stream()
                .flatMap(file -> firstRows(file, range).map(first -> new Start(file, first)))
                .toList();
    return new RowNames() {
      @Override
      public String of(int trajectory, int row) {
        Start start = starts.get().get(trajectory);
        DataFile.Position place =
            new DataFile.Position(start.first().trajectory(), start.first().row() + row);
        return "data row "
            + (start.file().positions().indexOf(place) + 1)
            + (files.size() > 1 ? " of " + start.file().source() : "");
      }

      @Override
      public List<String> trials() {
        return starts.get().stream()
            .map(start -> start.file().trial(start.first().trajectory()).text())
            .toList();
      }
    };
  }

  /** Returns where each of a file's trajectories begins, within a range. */
  private static Stream<DataFile.Position> firstRows(DataFile file, RowRange range) {
    List<DataFile.Position> positions = file.positions();
    return IntStream.range(0, positions.size())
        .filter(n -> range.contains(n + 1))
        .mapToObj(positions::get)
        .filter(Objects::nonNull)
        .collect(
            Collectors.toMap(
                DataFile.Position::trajectory,
                p -> p,
                (a, b) -> a.row() < b.row() ? a : b,
                TreeMap::new))
        .values()
        .stream();
  }
}
