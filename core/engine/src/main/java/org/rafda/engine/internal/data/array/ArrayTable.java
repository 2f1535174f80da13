package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Grid;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Coordinates;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.GridColumns;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.numerics.Vectors;

/** Sets a file's chosen arrays side by side, with time down the rows. */
public final class ArrayTable {
  private final Selection selection;
  private final Reading reading;
  private final List<Column> columns = new ArrayList<>();

  /** Takes all the arrays of a file, and what they must match. */
  public ArrayTable(List<DataArray> arrays, Alignment alignment, Reading reading) {
    this.reading = reading;
    selection = Selection.of(alignment.apply(arrays, reading), alignment.columns(), reading);
  }

  /** The table. Fields follow the other arrays, and the trial comes last. */
  public DataTable build() {
    List<Arrangement> all = selection.arrange();
    List<Variable> used = all.stream().map(Arrangement::variable).toList();
    reading.decide(ReadOption.VARIABLE, Variable.labels(used));
    Axis trial =
        Collections.max(all, Comparator.comparingInt(each -> each.trial().length())).trial();
    int trials = trial.length();
    int times = all.get(0).time().length();
    for (Arrangement each : all) {
      if (each.isField() || (each.variable().hasNamedAxes() && each.variable().axes().size() > 1)) {
        reading.decide(ReadOption.TIME_AXIS, each.describe());
      }
      int own = each.trial().length();
      if (each.time().length() != times || (own > 1 && own != trials)) {
        throw Variable.unclear(used, reading);
      }
    }
    reading.checkSize((long) trials * times, all.stream().mapToLong(Arrangement::width).sum());
    for (Arrangement each : all) {
      double[][] values = each.isField() ? new double[0][] : each.columns(trials);
      String name = each.name();
      DataArray origin = each.origin();
      boolean alone = all.size() == 1 && !each.variable().hasNamedAxes();
      for (int j = 0; j < values.length; j++) {
        add(each.variables().isEmpty() ? name : alone ? "" : name + (j + 1), origin, values[j]);
      }
    }
    List<Arrangement> fields = all.stream().filter(Arrangement::isField).toList();
    Optional<GridColumns> grid =
        fields.isEmpty() ? Optional.empty() : Optional.of(addFields(fields, trials));
    if (trials > 1) {
      double[] numbers = Vectors.of(trials * times, row -> Math.floorDiv(row, times));
      String name = reading.is(ReadOption.TRIAL, trial.word()) ? trial.word() : "trial";
      add(name, Column.BLANK.withAttribute("axis", "E"), numbers);
    }
    return DataTable.ofRows(reading, columns, grid, selection.places(all)).withColumns(columns);
  }

  /** Adds each point's values in turn, under names such as {@code sst_3_17} that count from 1. */
  private GridColumns addFields(List<Arrangement> fields, int trials) {
    List<Axis> space = fields.get(0).space();
    Optional<Grid> given = reading.options().grid();
    Grid grid = given.orElseGet(() -> Grid.of(space.stream().mapToInt(Axis::length).toArray()));
    if (given.isEmpty() && !fields.stream().allMatch(each -> Axis.areThoseOf(each.space(), grid))) {
      throw Variable.unclear(fields.stream().map(Arrangement::variable).toList(), reading);
    }
    List<double[][]> values = fields.stream().map(field -> field.columns(trials)).toList();
    List<DataArray> origins = fields.stream().map(Arrangement::origin).toList();
    List<String> names = fields.stream().map(Arrangement::name).toList();
    int first = columns.size();
    for (int point = 0; point < grid.points(); point++) {
      String row = grid.axes() == 1 ? "" : "_" + (grid.coordinate(point, 0) + 1);
      String place = row + "_" + (grid.coordinate(point, grid.axes() - 1) + 1);
      for (int f = 0; f < fields.size(); f++) {
        String name = names.get(f);
        int count = values.get(f).length / grid.points();
        for (int k = 0; k < count; k++) {
          String heading = name.isEmpty() ? "" : name + (count == 1 ? "" : k + 1) + place;
          add(heading, origins.get(f), values.get(f)[point * count + k]);
        }
      }
    }
    List<Coordinates> axes = new ArrayList<>(Coordinates.of(grid));
    for (int a = 0; a < grid.axes() && Axis.areThoseOf(space, grid); a++) {
      axes.set(a, coordinates(space.get(a), axes.get(a)));
    }
    return new GridColumns(first, grid.withFields((columns.size() - first) / grid.points()), axes);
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
    columns.add(Column.of(columns.size() + 1, heading, values, origin));
  }
}
