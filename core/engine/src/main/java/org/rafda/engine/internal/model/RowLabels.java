package org.rafda.engine.internal.model;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataFile.Position;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;

/**
 * The numbers, times and trials by which a user knows some measured rows. One whole file has its
 * own. Otherwise results count the rows from 1 through all the trajectories.
 */
public record RowLabels(Measurements data) {
  /** Where a trajectory begins among those of its file. */
  private record Start(DataFile file, int trajectory, int row) {}

  private Optional<DataFile> whole() {
    boolean whole = data.files().size() == 1 && data.range().equals(RowRange.ALL);
    return whole ? Optional.of(data.files().get(0)) : Optional.empty();
  }

  /** Returns where each row lies in the trajectories: element {@code n - 1} is for row n. */
  public List<Position> positions() {
    if (whole().isPresent()) {
      return whole().get().positions();
    }
    List<Position> all = new ArrayList<>();
    for (int k = 0; k < data.trajectories().size(); k++) {
      for (int row = 0; row < data.trajectories().get(k).rows(); row++) {
        all.add(new Position(k, row));
      }
    }
    return all;
  }

  /** Returns the last row of each trajectory; in a file with inputs, the last that has a value. */
  public int[] ends() {
    int[] counted = data.trajectories().stream().mapToInt(Series::rows).toArray();
    Arrays.parallelPrefix(counted, Integer::sum);
    return whole().map(DataFile::ends).orElse(counted);
  }

  /** Returns the time that is {@code elapsed} after that of a row, by its number and its place. */
  public Label time(int number, int trajectory, int row, double elapsed) {
    return whole().isPresent()
        ? whole().get().time(number, elapsed)
        : Label.of(data.trajectories().get(trajectory).time(row) + elapsed);
  }

  /** Returns the array that the times were read from, which tells their unit; or a blank one. */
  public DataArray clock() {
    Stream<Column> columns =
        whole().stream().flatMap(file -> file.timeline().clock().columns().stream());
    return columns.map(Column::origin).findFirst().orElse(Column.BLANK);
  }

  /** Returns what results call a trajectory, counted from 0. */
  public Label trial(int trajectory) {
    return whole().map(file -> file.trial(trajectory)).orElseGet(() -> Label.of(trajectory + 1));
  }

  /** Returns what their files call the trajectories; nothing, unless those labels all differ. */
  List<String> trials() {
    List<String> labels =
        Lists.transform(starts(), start -> start.file.trial(start.trajectory).text());
    return Set.copyOf(labels).size() == data.trajectories().size() ? labels : List.of();
  }

  /** Returns what messages call a row of a trajectory, both counted from 0. */
  String describe(int trajectory, int row) {
    if (data.files().isEmpty()) {
      boolean several = data.trajectories().size() > 1;
      return "row " + (row + 1) + (several ? " of series " + (trajectory + 1) : "");
    }
    Start start = starts().get(trajectory);
    int place = start.file.positions().indexOf(new Position(start.trajectory, start.row + row));
    String file = data.files().size() > 1 ? " of " + start.file.source() : "";
    return "data row " + (place + 1) + file;
  }

  private List<Start> starts() {
    List<Start> starts = new ArrayList<>();
    for (DataFile file : data.files()) {
      Map<Integer, Integer> first = new TreeMap<>();
      file.positions()
          .subList(data.range().from() - 1, Math.min(data.range().to(), file.rows()))
          .forEach(place -> first.merge(place.trajectory(), place.row(), Math::min));
      first.forEach((trajectory, row) -> starts.add(new Start(file, trajectory, row)));
    }
    return starts;
  }
}
