package org.rafda.engine.internal.data.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.rafda.engine.internal.words.Words;

/** Chooses among a file's arrays and sets them side by side, with time down the rows. */
public final class ArrayTable {
  private final List<Variable> file;
  private final ReadOptions options;
  private final Notes notes;
  private final List<Column> columns = new ArrayList<>();

  /**
   * Takes all the arrays of a file.
   *
   * @param wanted the names of columns that a model needs, even if they are auxiliary
   */
  public ArrayTable(
      List<DataArray> arrays,
      Alignment alignment,
      List<String> wanted,
      ReadOptions options,
      Notes notes) {
    this.options = options;
    this.notes = notes;
    List<String> asked =
        Stream.of(
                wanted,
                options.list(ReadOption.VARIABLE),
                options.list(ReadOption.COLUMNS),
                options.list(ReadOption.INPUTS))
            .flatMap(List::stream)
            .toList();
    this.file =
        alignment.apply(withTimeAxis(arrays), notes).stream()
            .map(array -> unlessAsked(new Variable(array), asked))
            .toList();
  }

  /** An auxiliary array counts as data if it is named, or one of its columns is. */
  private static Variable unlessAsked(Variable variable, List<String> asked) {
    Pattern name =
        Pattern.compile("(.*/)?" + Pattern.quote(variable.field()) + "\\d*(_\\d+)*(:.*)?");
    return variable.isAuxiliary()
            && variable.array().role() != DataArray.Role.LABEL
            && asked.stream().anyMatch(name.asMatchPredicate())
        ? new Variable(variable.array().withRole(DataArray.Role.DATA))
        : variable;
  }

  /** A file whose only time is a single value holds one moment, as if along an axis of length 1. */
  private static List<DataArray> withTimeAxis(List<DataArray> arrays) {
    List<DataArray> times =
        arrays.stream()
            .filter(
                array ->
                    array.attribute("axis").equals("T")
                        || array.meaning() == DataArray.Meaning.DATES)
            .toList();
    DataArray time =
        times.stream()
            .filter(array -> array.attribute("axis").equals("T"))
            .min(Comparator.comparing(array -> array.meaning() != DataArray.Meaning.DATES))
            .orElse(null);
    if (time == null
        || times.stream().anyMatch(array -> array.shape().length > 0)
        || arrays.stream()
            .flatMap(array -> array.axes().stream())
            .anyMatch(NamedAxes::suggestsTime)) {
      return arrays;
    }
    return arrays.stream()
        .map(
            array -> {
              if (!array.equals(time)
                  && (array.axes().isEmpty()
                      || array.role() != DataArray.Role.DATA
                      || new Variable(array).isCoordinate())) {
                return array;
              }
              int[] shape =
                  IntStream.concat(IntStream.of(1), Arrays.stream(array.shape())).toArray();
              return array
                  .withValues(array.name(), shape, array::value)
                  .withAxes(Stream.concat(Stream.of(time.name()), array.axes().stream()).toList());
            })
        .toList();
  }

  /** The table. Fields follow the other arrays, and the trial comes last. */
  public DataTable build() {
    List<Arrangement> all = arrange();
    List<Variable> used = all.stream().map(Arrangement::variable).toList();
    notes.decide(ReadOption.VARIABLE, Variable.labels(used));
    all.stream()
        .filter(
            each ->
                each.isField()
                    || (each.variable().hasNamedAxes() && each.variable().axes().size() > 1))
        .forEach(each -> notes.decide(ReadOption.TIME_AXIS, each.describe()));
    Axis trial =
        Collections.max(
            all.stream().map(Arrangement::trial).toList(), Comparator.comparingInt(Axis::length));
    int times = all.get(0).time().length();
    if (all.stream()
        .anyMatch(
            each ->
                each.time().length() != times
                    || (each.trial().length() > 1 && each.trial().length() != trial.length()))) {
      throw Variable.unclear(used, notes);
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
      add(
          options.is(ReadOption.TRIAL, trial.word()) ? trial.word() : "trial",
          Column.BLANK.withAttribute("axis", "E"),
          IntStream.range(0, trial.length() * times)
              .map(row -> row / times)
              .asDoubleStream()
              .toArray());
    }
    return DataTable.ofRows(columns, grid, places(all));
  }

  /** The coordinates that are the same at every time and in every trial. */
  private List<DataArray> places(List<Arrangement> all) {
    Set<String> axes = new HashSet<>();
    all.forEach(each -> axes.addAll(each.variable().array().axes()));
    all.forEach(each -> axes.removeAll(List.of(each.time().name(), each.trial().name())));
    return file.stream()
        .filter(
            v ->
                v.kind() == Column.Kind.NUMBER
                    && !v.direction().matches("[TE]")
                    && axes.containsAll(v.array().axes()))
        .filter(
            v ->
                v.hasNamedAxes()
                    ? v.isCoordinate() || v.isAuxiliary() || !v.direction().isEmpty()
                    : v.size() == 1 && !v.direction().isEmpty())
        .filter(v -> v.array().role() != DataArray.Role.ANCILLARY)
        .map(v -> v.holding(Variable.values(v.array()).toArray()))
        .toList();
  }

  private List<Arrangement> arrange() {
    List<Variable> chosen = chosen();
    for (Variable variable : chosen) {
      if (variable.size() > Integer.MAX_VALUE) {
        throw notes.error(
            variable.label()
                + " is over the limit of "
                + Limits.VALUES
                + " values. Export fewer, or choose another with --variable.");
      }
    }
    List<Variable> named =
        chosen.stream().filter(v -> v.hasNamedAxes() && !v.isCoordinate()).toList();
    return named.stream().allMatch(Variable::isAuxiliary)
        ? new UnnamedAxes(
                chosen.stream().filter(v -> !v.isAuxiliary() || v.axes().size() == 1).toList(),
                options,
                notes)
            .arrange()
        : new NamedAxes(file, named, options, notes).arrange();
  }

  /** The arrays that the user names, or else all that could be series. */
  private List<Variable> chosen() {
    boolean named = file.stream().allMatch(v -> v.hasNamedAxes() || v.size() <= 1);
    List<Variable> series = new ArrayList<>();
    for (Variable variable : file) {
      if (variable.array().role() != DataArray.Role.LABEL) {
        // Along a named axis, one value is a series too: that of a file which holds one time.
        if (variable.size() > (named && variable.hasNamedAxes() ? 0 : 1)) {
          series.add(variable);
        }
      } else if (!variable.hasNamedAxes() && variable.size() > 1) {
        notes.warn("dataset '" + variable.name() + "' is left out, as it holds no real numbers.");
      }
    }
    List<Variable> chosen = new ArrayList<>();
    for (String name : options.list(ReadOption.VARIABLE)) {
      if (!chosen.addAll(series.stream().filter(variable -> variable.answersTo(name)).toList())) {
        throw notes.error(
            "it has no series %s for --variable. It holds %s.%s"
                .formatted(
                    Words.quote(name),
                    Variable.labels(file),
                    reasons(name.replaceFirst("^/", "") + "'")));
      }
    }
    if (series.isEmpty()) {
      throw notes.error(
          "it holds no vector or matrix of real numbers%s.%s"
              .formatted(
                  file.isEmpty()
                      ? ". Export the values as a plain matrix or as CSV"
                      : ", only " + Variable.labels(file),
                  reasons("")));
    }
    List<Variable> all = chosen.isEmpty() ? series : chosen;
    return all.stream().allMatch(v -> v.isAuxiliary() || v.isCoordinate())
        ? all.stream()
            .map(v -> v.kind() == Column.Kind.NUMBER ? unlessAsked(v, List.of(v.name())) : v)
            .toList()
        : all;
  }

  /** Why a part that is needed was left out, if a warning that holds some text tells it. */
  private String reasons(String text) {
    return notes.warnings().stream()
        .filter(warning -> warning.contains(text))
        .findFirst()
        .map(warning -> " The" + warning.substring(notes.source().length() + 1))
        .orElse("");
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
          add(
              name.isEmpty() ? "" : name + (count == 1 ? "" : k + 1) + place,
              origins.get(f),
              values.get(f)[point * count + k]);
        }
      }
    }
    List<Coordinates> coordinates =
        Axis.areThoseOf(space, grid)
            ? IntStream.range(0, grid.axes())
                .mapToObj(a -> coordinates(space.get(a), Coordinates.of(grid).get(a)))
                .toList()
            : Coordinates.of(grid);
    return new GridColumns(
        first, grid.withFields((columns.size() - first) / grid.points()), coordinates);
  }

  private Coordinates coordinates(Axis axis, Coordinates numbered) {
    return file.stream()
        .filter(
            variable ->
                variable.isCoordinate()
                    && variable.array().role() != DataArray.Role.LABEL
                    && variable.name().equals(axis.name())
                    && variable.size() == axis.length())
        .map(variable -> Variable.values(variable.array()).boxed().toList())
        .filter(values -> values.stream().allMatch(Double::isFinite))
        .map(values -> new Coordinates(axis.word(), values))
        .findFirst()
        .orElse(axis.name().isEmpty() ? numbered : new Coordinates(axis.word(), numbered.values()));
  }

  private void add(String heading, DataArray origin, double[] values) {
    columns.add(
        Column.of(columns.size() + 1, heading, new Variable(origin).kind(), values, origin));
  }
}
