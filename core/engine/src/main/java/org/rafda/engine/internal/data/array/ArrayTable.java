package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Grid;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.GridColumns;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/** Sets a file's chosen arrays side by side, with time down the rows. */
public final class ArrayTable {
  private final Selection selection;
  private final ReadOptions options;
  private final Notes notes;
  private final List<Column> columns = new ArrayList<>();

  /**
   * Takes all the arrays of a file.
   *
   * @param wanted the names of columns that a model needs, even if they are auxiliary
   */
  public ArrayTable(List<DataArray> arrays, List<String> wanted, ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
    this.selection = Selection.of(arrays, wanted, options, notes);
  }

  /** The table. Fields follow the other arrays, and the trial comes last. */
  public DataTable build() {
    List<Arrangement> all = selection.arrange();
    List<Variable> used = all.stream().map(Arrangement::variable).toList();
    notes.decide(ReadOption.VARIABLE, Variable.labels(used));
    Axis trial =
        all.stream().map(Arrangement::trial).max(Comparator.comparingInt(Axis::length)).get();
    int times = all.get(0).time().length();
    for (Arrangement each : all) {
      if (each.isField() || (each.variable().hasNamedAxes() && each.variable().axes().size() > 1)) {
        notes.decide(ReadOption.TIME_AXIS, each.describe());
      }
      int trials = each.trial().length();
      if (each.time().length() != times || (trials > 1 && trials != trial.length())) {
        throw Variable.unclear(used, notes);
      }
    }
    Limits.checkTable(
        (long) trial.length() * times, all.stream().mapToLong(Arrangement::width).sum(), notes);

    for (Arrangement each : all) {
      double[][] values = each.isField() ? new double[0][] : each.columns(trial.length());
      String name = Column.tidy(each.variable().field());
      DataArray origin = each.origin();
      boolean alone = all.size() == 1 && !each.variable().hasNamedAxes();
      for (int j = 0; j < values.length; j++) {
        add(each.variables().isEmpty() ? name : alone ? "" : name + (j + 1), origin, values[j]);
      }
    }
    List<Arrangement> fields = all.stream().filter(Arrangement::isField).toList();
    Optional<GridColumns> grid =
        fields.isEmpty() ? Optional.empty() : Optional.of(addFields(fields, trial.length()));
    if (trial.length() > 1) {
      double[] numbers = new double[trial.length() * times];
      Arrays.setAll(numbers, row -> Math.floorDiv(row, times));
      String name = options.is(ReadOption.TRIAL, trial.word()) ? trial.word() : "trial";
      add(name, Column.BLANK.withAttribute("axis", "E"), numbers);
    }
    return DataTable.ofRows(columns, grid, selection.places(all));
  }

  /** Adds each point's values in turn, under names such as {@code sst_3_17} that count from 1. */
  private GridColumns addFields(List<Arrangement> fields, int trials) {
    List<Axis> space = fields.get(0).space();
    Grid grid =
        options.grid().orElseGet(() -> Grid.of(space.stream().mapToInt(Axis::length).toArray()));
    if (options.grid().isEmpty()
        && !fields.stream().allMatch(field -> Axis.areThoseOf(field.space(), grid))) {
      throw Variable.unclear(fields.stream().map(Arrangement::variable).toList(), notes);
    }
    List<double[][]> values = fields.stream().map(field -> field.columns(trials)).toList();
    List<DataArray> origins = fields.stream().map(Arrangement::origin).toList();
    List<String> names =
        fields.stream().map(field -> Column.tidy(field.variable().field())).toList();
    int first = columns.size();
    for (int point = 0; point < grid.points(); point++) {
      String place =
          (grid.axes() == 1 ? "" : "_" + (grid.coordinate(point, 0) + 1))
              + "_"
              + (grid.coordinate(point, grid.axes() - 1) + 1);
      for (int f = 0; f < fields.size(); f++) {
        String name = names.get(f);
        int count = values.get(f).length / grid.points();
        for (int k = 0; k < count; k++) {
          String heading = name.isEmpty() ? "" : name + (count == 1 ? "" : k + 1) + place;
          add(heading, origins.get(f), values.get(f)[point * count + k]);
        }
      }
    }
    List<Coordinates> coordinates = new ArrayList<>(Coordinates.of(grid));
    for (int a = 0; a < grid.axes() && Axis.areThoseOf(space, grid); a++) {
      coordinates.set(a, coordinates(space.get(a), coordinates.get(a)));
    }
    return new GridColumns(
        first, grid.withFields((columns.size() - first) / grid.points()), coordinates);
  }

  private Coordinates coordinates(Axis axis, Coordinates numbered) {
    List<Double> values =
        selection.file().stream()
            .filter(v -> v.isCoordinate() && !v.isLabel() && v.name().equals(axis.name()))
            .flatMap(v -> Variable.values(v.array()).filter(Double::isFinite).boxed())
            .toList();
    String name = axis.name().isEmpty() ? numbered.name() : axis.word();
    return new Coordinates(name, values.size() == axis.length() ? values : numbered.values());
  }

  private void add(String heading, DataArray origin, double[] values) {
    columns.add(
        Column.of(columns.size() + 1, heading, new Variable(origin).kind(), values, origin));
  }
}
