package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.Decision;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.words.Words;

/**
 * A data file as it was read. Its <em>data rows</em> count from 1, as {@code --rows} and forecast
 * origins do. Its series may have more rows than that, since a gap in time stays as missing rows.
 *
 * @param format its format, in words
 * @param state the columns to learn, in the order of the series
 */
public record DataFile(
    String format,
    Timeline timeline,
    List<Column> state,
    List<Column> inputs,
    Optional<StateGrid> places,
    Notes notes) {

  /** The file's name, as the user gave it. */
  public String source() {
    return notes.source();
  }

  /** The number of data rows. */
  public int rows() {
    return timeline.table().rows();
  }

  /** Every column of the file. */
  public List<Column> columns() {
    return timeline.table().columns();
  }

  /** The names of the columns to learn. */
  public List<String> names() {
    return Column.names(state);
  }

  /** The grid on which the columns to learn lie, if they do. */
  public Optional<Grid> grid() {
    return places.map(StateGrid::grid);
  }

  /** The coordinates along each axis of the grid; none if there is no grid. */
  public List<Coordinates> coordinates() {
    return places.map(StateGrid::coordinates).orElse(List.of());
  }

  /** What the file says of the columns to learn and of the inputs. */
  public Metadata metadata() {
    return timeline.table().metadata(Stream.concat(state.stream(), inputs.stream()).toList());
  }

  /** This file with only some of its state columns, which lie on the given grid. */
  public DataFile only(int[] kept, Grid grid) {
    List<Column> columns = Arrays.stream(kept).mapToObj(state::get).toList();
    List<Coordinates> coordinates = places.isPresent() ? coordinates() : Coordinates.of(grid);
    return new DataFile(
        format,
        timeline,
        columns,
        inputs,
        Optional.of(new StateGrid(columns, grid, coordinates)),
        notes);
  }

  /** What was made of one of the file's columns. */
  public ColumnRole role(Column column) {
    if (!state.contains(column)) {
      return StateColumns.otherRole(column, timeline);
    }
    return places.isPresent() && column.isEmpty() ? ColumnRole.MASKED : ColumnRole.STATE;
  }

  /** The usual time between rows, or 1 if nothing tells it. */
  public double interval() {
    return timeline.interval();
  }

  /** The unit of the interval, such as "day"; empty if the file does not tell it. */
  public String unit() {
    return timeline.clock().unit();
  }

  /** Whether the rows are one interval apart, or else at their own times. */
  public boolean isEven() {
    return timeline.even();
  }

  /** The time that is {@code elapsed} after that of a data row, in the unit of the interval. */
  public Label time(int dataRow, double elapsed) {
    return timeline.clock().after(dataRow - 1, elapsed);
  }

  /** What a trajectory, counted from 0, is called: its trial, or else its number from 1. */
  public Label trial(int trajectory) {
    int first = timeline.trajectories().get(trajectory)[0];
    return timeline
        .trial()
        .map(column -> column.cell(first))
        .orElseGet(() -> Label.of(trajectory + 1));
  }

  /**
   * The last data row of a trajectory that has a value in a state column, or else its last. Rows
   * after that only give inputs.
   */
  private int lastValue(int[] rows) {
    return Arrays.stream(rows)
            .filter(
                row ->
                    row != Timeline.GAP
                        && state.stream().anyMatch(column -> !Double.isNaN(column.values()[row])))
            .reduce((earlier, later) -> later)
            .orElse(rows[rows.length - 1])
        + 1;
  }

  /** The last data row of each trajectory; if there are inputs, the last that has a value. */
  public int[] ends() {
    return timeline.trajectories().stream()
        .mapToInt(rows -> inputs.isEmpty() ? rows[rows.length - 1] + 1 : lastValue(rows))
        .toArray();
  }

  /** Whether a column gives the time of each row. */
  public boolean isTimed() {
    return timeline.roles().containsValue(ColumnRole.TIME);
  }

  /** What the reader settled, each with the option that overrides it. */
  public List<Decision> decisions() {
    return notes.decisions();
  }

  /** What the user should check, each naming the file. */
  public List<String> warnings() {
    return notes.warnings();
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
    int last = range.isOpen() ? range.from() : range.to();
    if (last > rows()) {
      throw notes.error(
          "--rows asks for row %s, but the file has %s."
              .formatted(last, Words.count(rows(), "data row")));
    }
    List<Series> series = new ArrayList<>();
    for (int[] trajectory : timeline.trajectories()) {
      int from = trajectory.length;
      int to = 0;
      for (int i = 0; i < trajectory.length; i++) {
        if (trajectory[i] != Timeline.GAP && range.contains(trajectory[i] + 1)) {
          from = Math.min(from, i);
          to = i + 1;
        }
      }
      if (from < to) {
        // The first rows of an even trajectory can share its values, which may be a whole field's.
        series.add(
            from == 0 && isEven() && trajectory.length == rows()
                ? series(trajectory).slice(0, to)
                : series(Arrays.copyOfRange(trajectory, from, to)));
      }
    }
    return series;
  }

  /** Where each data row lies in {@link #series()}: element {@code n - 1} is for data row n. */
  public List<Position> positions() {
    Position[] positions = new Position[rows()];
    for (int t = 0; t < timeline.trajectories().size(); t++) {
      int[] trajectory = timeline.trajectories().get(t);
      for (int i = 0; i < trajectory.length; i++) {
        if (trajectory[i] != Timeline.GAP) {
          positions[trajectory[i]] = new Position(t, i);
        }
      }
    }
    return Arrays.asList(positions);
  }

  /** A row of one of the file's series, both counted from 0. */
  public record Position(int trajectory, int row) {}

  private static double[] picked(double[] column, int[] rows) {
    double[] values = new double[rows.length];
    Arrays.setAll(values, i -> rows[i] == Timeline.GAP ? Double.NaN : column[rows[i]]);
    return values;
  }

  private Series series(int[] rows) {
    List<Column> all = Stream.concat(state.stream(), inputs.stream()).toList();
    boolean whole = Arrays.equals(rows, IntStream.range(0, rows()).toArray());
    double[][] values = new double[all.size()][];
    Arrays.setAll(values, j -> whole ? all.get(j).values() : picked(all.get(j).values(), rows));
    Series plain =
        Series.sharing(values)
            .withColumns(Column.names(all))
            .withInputs(Column.names(inputs))
            .withInterval(interval());
    Series series = grid().map(plain::withGrid).orElse(plain);
    if (isEven()) {
      return isTimed()
          ? timeline.clock().dating(series.startingAt(timeline.clock().times()[rows[0]]))
          : series;
    }
    Series timed =
        series.withRepeatedTimes(
            Arrays.stream(rows).mapToDouble(row -> timeline.clock().times()[row]).toArray());
    // Rows that happen to be even, as any two are, have only their interval to hold their times.
    return timeline.clock().dating(timed.isEven() ? timed : timed.withInterval(interval()));
  }
}
