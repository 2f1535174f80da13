package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.model.StateEstimates;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.Recording;
import org.rafda.engine.internal.model.Variables;

/**
 * Lays estimates out as {@code row}, the columns, their standard deviations, the same for any
 * hidden variables, and then the trial and the time.
 *
 * @param estimates those of each of the file's trajectories
 * @param timed whether to add the trial and the time, and a line for each time that the file skips
 */
public record AssimilationTable(
    Variables variables, Recording data, List<StateEstimates> estimates, boolean timed)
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
    List<String> header = new ArrayList<>(List.of("row"));
    for (List<String> group :
        List.of(variables.givenNames(), all.subList(variables.names().size(), all.size()))) {
      header.addAll(group);
      group.forEach(name -> header.add(name + "_sd"));
    }
    header.addAll(timed ? List.of("trial", "time") : List.of());
    return header;
  }

  @Override
  public void write(Lines lines) {
    int columns = variables.givenNames().size();
    for (Entry entry : entries()) {
      if (entry.early() == 0) {
        lines.add(entry.number());
      } else {
        lines.add(Double.NaN);
      }
      double[] means = variables.spread(means(entry));
      double[] deviations = variables.spread(deviations(entry));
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
  public Optional<GridArrays> arrays() {
    return GridArrays.of(variables, data).map(this::filled);
  }

  private GridArrays filled(GridArrays arrays) {
    List<Entry> entries = entries();
    int[] rows = {entries.size()};

    arrays.addField("estimate", rows, entries.stream().map(this::means));
    arrays.addField("sd", rows, entries.stream().map(this::deviations));
    arrays.add(
        "row",
        rows,
        entries.stream().mapToDouble(entry -> entry.early() == 0 ? entry.number() : Double.NaN));
    if (timed) {
      arrays.add(
          "trial",
          rows,
          entries.stream().mapToDouble(entry -> data.trial(entry.trajectory()).number()));
      arrays.add("time", rows, entries.stream().mapToDouble(entry -> time(entry).number()));
    }
    return arrays;
  }

  private List<Entry> entries() {
    List<DataFile.Position> positions = data.positions();
    List<Entry> entries = new ArrayList<>();
    int[] written = new int[estimates.size()];
    for (int number = 1; number <= positions.size(); number++) {
      DataFile.Position place = positions.get(number - 1);
      int k = place.trajectory();
      for (int row = timed ? Math.min(written[k], place.row()) : place.row();
          row <= place.row();
          row++) {
        entries.add(new Entry(number, place.row() - row, k, row));
      }
      written[k] = place.row() + 1;
    }
    return entries;
  }

  private double[] means(Entry entry) {
    return estimates.get(entry.trajectory()).means().row(entry.row());
  }

  private double[] deviations(Entry entry) {
    return estimates.get(entry.trajectory()).deviations().row(entry.row());
  }

  private Label time(Entry entry) {
    return data.time(
        entry.number(),
        new DataFile.Position(entry.trajectory(), entry.row() + entry.early()),
        -entry.early() * data.interval());
  }
}
