package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.api.model.StateEstimates;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Recording;

/**
 * Lays estimates out as {@code row}, the columns, their standard deviations, the same for any
 * hidden variables, and then the trial and the time.
 *
 * @param estimates those of each of the file's trajectories
 * @param timed whether to add the trial and the time, and a line for each time that the file skips
 */
public record AssimilationTable(
    FittedModel model, Recording data, List<StateEstimates> estimates, boolean timed)
    implements Tabular {
  /**
   * One line of the table.
   *
   * @param number the data row at its time, or else the next
   * @param early how many intervals it is before that row
   */
  private record Entry(int number, int early, int trajectory, int row) {}

  @Override
  public List<String> header() {

    List<String> header = new ArrayList<>(List.of("row"));
    for (List<String> group : List.of(model.variables().givenNames(), hidden())) {
      header.addAll(group);
      group.forEach(name -> header.add(name + "_sd"));
    }
    header.addAll(timed ? List.of("trial", "time") : List.of());
    return header;
  }

  @Override
  public void write(Lines lines) {
    int columns = model.variables().givenNames().size();
    for (Entry entry : entries()) {
      if (entry.early() == 0) {
        lines.add(entry.number());
      } else {
        lines.add(Double.NaN);
      }
      double[] means = row(entry, StateEstimates::means);
      double[] deviations = row(entry, StateEstimates::deviations);
      lines.add(Arrays.copyOf(means, columns));
      lines.add(Arrays.copyOf(deviations, columns));
      lines.add(Arrays.copyOfRange(means, columns, means.length));
      lines.add(Arrays.copyOfRange(deviations, columns, means.length));
      if (timed) {
        lines.add(data.trial(entry.trajectory()));
        lines.add(time(entry));
      }
      lines.end();
    }
  }

  @Override
  public Optional<String> furtherArrays() {
    return Optional.of("--times").filter(option -> timed);
  }

  @Override
  public Optional<List<DataArray>> arrays(DataWriter.Layout layout) {
    return ResultArrays.of(model, data, layout, this::fill);
  }

  /** The times of one trajectory are an axis. Those of several may repeat. */
  private void fill(ResultArrays arrays) {
    List<Entry> entries = entries();
    List<String> rows = arrays.axis(estimates.size() == 1 ? "time" : "obs", entries.size());
    List<String> names =
        Stream.concat(model.variables().givenNames().stream(), hidden().stream()).toList();
    arrays.addResults("estimate", "", rows, names, cells(entries, StateEstimates::means));
    arrays.addResults("sd", "_sd", rows, names, cells(entries, StateEstimates::deviations));
    arrays.add("row", rows, entries, entry -> entry.early() == 0 ? entry.number() : Double.NaN);
    if (timed || (arrays.isDescribed() && estimates.size() > 1)) {
      arrays.add("trial", rows, entries, entry -> data.trial(entry.trajectory()).number());
    }
    if (timed || arrays.isDescribed()) {
      arrays.addTimes(rows, entries.stream().map(this::time).toList());
    }
  }

  private ResultArrays.Cells cells(List<Entry> entries, Function<StateEstimates, Series> part) {
    return (n, v) ->
        part.apply(estimates.get(entries.get(n).trajectory())).value(entries.get(n).row(), v);
  }

  private List<String> hidden() {
    List<String> all = estimates.get(0).means().columns();
    return all.subList(model.variables().names().size(), all.size());
  }

  private List<Entry> entries() {
    List<DataFile.Position> positions = data.positions();
    List<Entry> entries = new ArrayList<>();
    int[] written = new int[estimates.size()];
    for (int number = 1; number <= positions.size(); number++) {
      DataFile.Position place = positions.get(number - 1);
      int k = place.trajectory();
      int first = timed ? Math.min(written[k], place.row()) : place.row();
      for (int row = first; row <= place.row(); row++) {
        entries.add(new Entry(number, place.row() - row, k, row));
      }
      written[k] = place.row() + 1;
    }
    return entries;
  }

  private double[] row(Entry entry, Function<StateEstimates, Series> part) {
    return model.variables().spread(part.apply(estimates.get(entry.trajectory())).row(entry.row()));
  }

  private Label time(Entry entry) {
    var next = new DataFile.Position(entry.trajectory(), entry.row() + entry.early());
    return data.time(entry.number(), next, -entry.early() * data.interval());
  }
}
