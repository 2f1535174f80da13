package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataArray.Role;
import org.rafda.api.data.DataWriter;
import org.rafda.engine.internal.data.GridLayout;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Mask;
import org.rafda.engine.internal.model.Measurements;

/** Gathers a model's results for some data as arrays, with NaN at the masked points of a grid. */
final class ResultArrays {
  private final boolean described;
  private final Optional<Grid> grid;
  private final Metadata metadata;
  private final Measurements data;
  private final Map<String, Integer> lengths = new HashMap<>();
  private final List<DataArray> arrays = new ArrayList<>();

  /** Where the data have no coordinates or units of their own, they have the model's. */
  ResultArrays(FittedModel model, Measurements data, DataWriter.Layout layout) {
    this.data = data;
    described = layout == DataWriter.Layout.VARIABLES;
    grid = model.encoding().mask().map(Mask::whole).or(data.trajectories().get(0)::grid);
    Metadata own = data.files().isEmpty() ? Metadata.NONE : data.files().get(0).metadata();
    metadata = own.variables().isEmpty() ? model.reading().metadata() : own;
  }

  /** Whether the arrays would be just a table's columns. */
  boolean areColumns() {
    return !described && grid.isEmpty();
  }

  List<DataArray> all() {
    return arrays;
  }

  /** Whether the arrays are variables with named axes. */
  boolean isDescribed() {
    return described;
  }

  /** Returns an axis, as a list of one to which others can be joined. */
  List<String> axis(String name, int length) {
    lengths.put(name, length);
    return List.of(name);
  }

  /** Adds an array that tells the results apart, such as their origins. */
  <T> void add(String name, List<String> axes, List<T> results, ToDoubleFunction<T> value) {
    double[] kept = results.stream().mapToDouble(value).toArray();
    Role role = axes.equals(List.of(name)) ? Role.DATA : Role.COORDINATE;
    arrays.add(
        DataArray.of(name, shape(axes), position -> kept[position]).withAxes(axes).withRole(role));
  }

  /** Adds the times: as dates, or as numbers in the file's own unit and calendar. */
  void addTimes(List<String> axes, List<Label> times) {
    add("time", axes, times, Label::number);
    DataArray time = arrays.remove(arrays.size() - 1).withAttribute("standard_name", "time");
    DataArray clock = data.labels().clock();
    DataArray counted =
        time.withAttribute("units", clock.attribute("units"))
            .withAttribute("calendar", clock.attribute("calendar"));
    boolean dates = times.stream().allMatch(Label::isDate);
    arrays.add(dates ? time.withMeaning(DataArray.Meaning.DATES) : counted);
  }

  /**
   * Adds results whose rows lie along some axes.
   *
   * @param name that of one array for all the variables
   * @param suffix what follows each variable's name, if each has an array
   * @param results series of one length, whose rows follow one another
   */
  void addResults(String name, String suffix, List<String> axes, List<Series> results) {
    List<String> columns = results.get(0).columns();
    int length = results.get(0).rows();
    if (grid.isEmpty()) {
      for (int v = 0; v < columns.size(); v++) {
        int column = v;
        IntToDoubleFunction values = row -> results.get(row / length).value(row % length, column);
        addVariable(columns.get(v), suffix, axes, values);
      }
      return;
    }
    Grid places = grid.get();
    int fields = places.fields();
    IntToDoubleFunction values =
        position -> {
          int column = places.column(position / fields % places.points(), position % fields);
          int row = position / fields / places.points();
          return column < 0 ? Double.NaN : results.get(row / length).value(row % length, column);
        };
    List<String> names = GridLayout.fieldNames(columns, places);
    List<String> all = new ArrayList<>(axes);
    all.addAll(space(places, origin(names.get(0))));
    if (described) {
      for (int f = 0; f < fields; f++) {
        int field = f;
        addVariable(
            names.get(f), suffix, all, position -> values.applyAsDouble(position * fields + field));
      }
    } else {
      all.addAll(fields > 1 ? axis("variable", fields) : List.of());
      arrays.add(DataArray.of(name, shape(all), values));
    }
  }

  /** The axes of a variable that have a grid's lengths and some coordinates; or else y and x. */
  private List<String> space(Grid places, DataArray variable) {
    List<String> own = new ArrayList<>();
    for (int a = variable.axes().size() - 1; a >= 0 && own.size() < places.axes(); a--) {
      String axis = variable.axes().get(a);
      if (variable.shape()[a] == places.length(places.axes() - 1 - own.size())
          && metadata.coordinates().stream().anyMatch(along -> along.axes().contains(axis))) {
        own.add(0, axis);
      }
    }
    List<String> space =
        own.size() == places.axes() ? own : List.of("y", "x").subList(2 - places.axes(), 2);
    for (int a = 0; a < space.size(); a++) {
      lengths.put(space.get(a), places.length(a));
    }
    metadata.coordinates().stream()
        .filter(along -> described && along.role() != Role.LABEL && !arrays.contains(along))
        .filter(along -> (own.size() == places.axes() ? own : List.of()).containsAll(along.axes()))
        .forEach(arrays::add);
    return space;
  }

  private void addVariable(
      String name, String suffix, List<String> axes, IntToDoubleFunction values) {
    DataArray filled = origin(name).withValues(name + suffix, shape(axes), values);
    DataArray array = filled.withAxes(axes).withAttribute("axis", "");
    arrays.add(
        suffix.isEmpty()
            ? array.withRole(Role.DATA)
            : array.withRole(Role.ANCILLARY).withAttribute("standard_name", ""));
  }

  /** The array that a column or a field was read from, as "flow" for "flow3". */
  private DataArray origin(String name) {
    List<DataArray> variables = metadata.variables();
    for (String wanted : List.of(name, GridLayout.stem(name))) {
      for (DataArray array : variables) {
        if (("/" + array.name()).endsWith("/" + wanted)) {
          return array;
        }
      }
    }
    return variables.size() == 1 && grid.isPresent() ? variables.get(0) : Column.BLANK;
  }

  private int[] shape(List<String> axes) {
    return axes.stream().mapToInt(axis -> lengths.getOrDefault(axis, 0)).toArray();
  }
}
