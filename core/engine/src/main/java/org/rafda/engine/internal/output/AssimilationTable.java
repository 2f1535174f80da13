package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.api.model.StateEstimates;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Measurements;

/**
 * Lays estimates out as {@code row}, the columns, their standard deviations, the same for any
 * hidden variables, and then the trial and the time.
 *
 * @param estimates those of each trajectory
 * @param timed whether to add the trial and the time, and a line for each time that the file skips
 */
public record AssimilationTable(
    FittedModel model, Measurements data, List<StateEstimates> estimates, boolean timed)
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
    List<String> all = estimates.get(0).means().columns();
    int columns = model.encoding().givenNames().size();
    List<String> header = new ArrayList<>(List.of("row"));
    for (List<String> group : List.of(all.subList(0, columns), all.subList(columns, all.size()))) {
      header.addAll(group);
      group.forEach(name -> header.add(name + "_sd"));
    }
    header.addAll(timed ? List.of("trial", "time") : List.of());
    return header;
  }

  @Override
  public void write(Lines lines) {
    int columns = model.encoding().givenNames().size();
    for (Entry entry : entries()) {
      lines.add(number(entry));
      double[] means = estimates.get(entry.trajectory).means().row(entry.row);
      double[] deviations = estimates.get(entry.trajectory).deviations().row(entry.row);
      lines.add(Arrays.copyOf(means, columns));
      lines.add(Arrays.copyOf(deviations, columns));
      lines.add(Arrays.copyOfRange(means, columns, means.length));
      lines.add(Arrays.copyOfRange(deviations, columns, means.length));
      if (timed) {
        lines.add(data.labels().trial(entry.trajectory));
        lines.add(time(entry));
      }
      lines.end();
    }
  }

  /** The times of one trajectory are an axis. Those of several may repeat. */
  @Override
  public List<DataArray> arrays(DataWriter.Layout layout) {
    ResultArrays arrays = new ResultArrays(model, data, layout);
    if (arrays.areColumns()) {
      return List.of();
    }
    List<Entry> entries = entries();
    List<String> rows = arrays.axis(estimates.size() == 1 ? "time" : "obs", entries.size());
    arrays.addResults("estimate", "", rows, rows(entries, StateEstimates::means));
    arrays.addResults("sd", "_sd", rows, rows(entries, StateEstimates::deviations));
    arrays.add("row", rows, entries, entry -> number(entry).number());
    if (timed || (arrays.isDescribed() && estimates.size() > 1)) {
      arrays.add("trial", rows, entries, entry -> data.labels().trial(entry.trajectory).number());
    }
    if (timed || arrays.isDescribed()) {
      arrays.addTimes(rows, entries.stream().map(this::time).toList());
    }
    return arrays.all();
  }

  private List<Series> rows(List<Entry> entries, Function<StateEstimates, Series> part) {
    return entries.stream()
        .map(each -> part.apply(estimates.get(each.trajectory)).slice(each.row, each.row + 1))
        .toList();
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    int[] written = new int[estimates.size()];
    int number = 0;
    for (DataFile.Position place : data.labels().positions()) {
      int k = place.trajectory();
      number++;
      int first = timed ? Math.min(written[k], place.row()) : place.row();
      for (int row = first; row <= place.row(); row++) {
        entries.add(new Entry(number, place.row() - row, k, row));
      }
      written[k] = place.row() + 1;
    }
    return entries;
  }

  private static Label number(Entry entry) {
    return Label.of(entry.early == 0 ? entry.number : Double.NaN);
  }

  private Label time(Entry entry) {
    double elapsed = -entry.early * data.interval();
    return data.labels().time(entry.number, entry.trajectory, entry.row + entry.early, elapsed);
  }
}
