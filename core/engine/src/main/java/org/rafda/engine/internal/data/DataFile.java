package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.time.RowTimes;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.words.Words;

/**
 * A data file as it was read. Its <em>data rows</em> count from 1, as {@code --rows} and forecast
 * origins do. Its series may have more rows than that, since a gap in time stays as missing rows.
 *
 * @param state the columns to learn, in the order of the series
 * @param grid the grid on which they lie, if they do, with each point's variables side by side
 * @param coordinates those along each axis of the grid; none if there is no grid
 */
public record DataFile(
    Timeline timeline,
    List<Column> state,
    List<Column> inputs,
    Optional<Grid> grid,
    List<Coordinates> coordinates) {
  /** A row of one of the file's series, both counted from 0. */
  public record Position(int trajectory, int row) {}

  /** Its name and format, and what the reader settled and doubted. */
  public Reading reading() {
    return timeline.table().reading();
  }

  /** The file's name, as the user gave it. */
  public String source() {
    return reading().source();
  }

  /** What the user should check, each naming the file. */
  public List<String> warnings() {
    return List.copyOf(reading().warnings());
  }

  public int rows() {
    return timeline.table().rows();
  }

  public List<Column> columns() {
    return timeline.table().columns();
  }

  /** The names of the columns to learn. */
  public List<String> names() {
    return Column.names(state);
  }

  /** What the file says of the columns to learn and of the inputs. */
  public Metadata metadata() {
    return Metadata.of(used(), timeline.table().coordinates());
  }

  private List<Column> used() {
    return Stream.concat(state.stream(), inputs.stream()).toList();
  }

  /** What was made of one of the file's columns. */
  public ColumnRole role(Column column) {
    if (!state.contains(column)) {
      return new StateColumns(timeline).otherRole(column);
    }
    return grid.isPresent() && column.isEmpty() ? ColumnRole.MASKED : ColumnRole.STATE;
  }

  /** The usual time between rows, or 1 if nothing tells it. */
  public double interval() {
    return timeline.interval();
  }

  /** The unit of the interval, such as "day"; empty if the file does not tell it. */
  public String unit() {
    return timeline.clock().unit().word();
  }

  /** Whether the rows are one interval apart, or else at their own times. */
  public boolean isEven() {
    return timeline.even();
  }

  /** Whether a column gives the time of each row. */
  public boolean isTimed() {
    return timeline.roles().containsValue(ColumnRole.TIME);
  }

  /** The time that is {@code elapsed} after that of a data row, in the unit of the interval. */
  public Label time(int dataRow, double elapsed) {
    return timeline.clock().after(dataRow - 1, elapsed);
  }

  /** What a trajectory, counted from 0, is called: its trial, or else its number from 1. */
  public Label trial(int trajectory) {
    int first = timeline.trajectories().get(trajectory)[0];
    return timeline.trial().map(column -> column.cell(first)).orElse(Label.of(trajectory + 1));
  }

  /** The last data row of each trajectory, leaving out those at its end that only give inputs. */
  public int[] ends() {
    return timeline.trajectories().stream().mapToInt(this::end).toArray();
  }

  private int end(int[] rows) {
    for (int i = rows.length - 1; i >= 0 && !inputs.isEmpty(); i--) {
      int row = rows[i];
      if (row != Column.GAP && state.stream().anyMatch(c -> !Double.isNaN(c.values()[row]))) {
        return row + 1;
      }
    }
    return rows[rows.length - 1] + 1;
  }

  /** Where each data row lies in {@link #series()}: element {@code n - 1} is for data row n. */
  public List<Position> positions() {
    Position[] positions = new Position[rows()];
    for (int t = 0; t < timeline.trajectories().size(); t++) {
      int[] trajectory = timeline.trajectories().get(t);
      for (int i = 0; i < trajectory.length; i++) {
        if (trajectory[i] != Column.GAP) {
          positions[trajectory[i]] = new Position(t, i);
        }
      }
    }
    return Arrays.asList(positions);
  }

  /** One series for each trajectory. */
  public List<Series> series() {
    return series(RowRange.ALL);
  }

  /**
   * One series for each trajectory that has data rows in the range.
   *
   * @throws InvalidInputException if the range goes beyond the file
   */
  public List<Series> series(RowRange range) {
    int last = range.lastNeeded();
    if (last > rows()) {
      String count = Words.count(rows(), "data row");
      throw reading().error("--rows asks for row %s, but the file has %s.", last, count);
    }
    List<Series> series = new ArrayList<>();
    for (int[] rows : timeline.trajectories()) {
      int[] inside =
          IntStream.range(0, rows.length).filter(i -> range.contains(rows[i] + 1)).toArray();
      if (inside.length > 0) {
        int to = inside[inside.length - 1] + 1;
        // The first rows of an even trajectory can share its values, which may be a whole field's.
        boolean shares = inside[0] == 0 && isEven() && rows.length == rows();
        series.add(
            shares ? series(rows).slice(0, to) : series(Arrays.copyOfRange(rows, inside[0], to)));
      }
    }
    return series;
  }

  private Series series(int[] rows) {
    boolean whole = Arrays.equals(rows, IntStream.range(0, rows()).toArray());
    double[][] values =
        used().stream().map(c -> (whole ? c : c.select(rows)).values()).toArray(double[][]::new);
    Series plain =
        Series.sharing(values)
            .withColumns(Column.names(used()))
            .withInputs(Column.names(inputs))
            .withInterval(interval());
    Series series = grid.map(plain::withGrid).orElse(plain);
    RowTimes clock = timeline.clock();
    if (isEven()) {
      return isTimed() ? clock.dating(series.startingAt(clock.times()[rows[0]])) : series;
    }
    Series timed =
        series.withRepeatedTimes(Arrays.stream(rows).mapToDouble(n -> clock.times()[n]).toArray());
    // Rows that happen to be even, as any two are, have only their interval to hold their times.
    return clock.dating(timed.isEven() ? timed : timed.withInterval(interval()));
  }
}
