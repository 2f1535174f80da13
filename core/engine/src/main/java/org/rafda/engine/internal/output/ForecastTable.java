package org.rafda.engine.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.ForecastRequest;
import org.rafda.engine.internal.model.ForecastRun.Result;
import org.rafda.engine.internal.model.Recording;

/**
 * Lays forecasts out as {@code origin,step,<columns>}, then each column's percentiles, and then the
 * trial and the time. Paths have a column {@code member} too.
 *
 * @param step the time between the steps of a forecast, in the unit of the data's interval
 * @param forecasts makes the forecasts, and hands over each
 */
public record ForecastTable(
    FittedModel model,
    Recording data,
    ForecastRequest request,
    boolean timed,
    double step,
    Consumer<Consumer<Result>> forecasts)
    implements Tabular {
  private static final List<String> PERCENTILES = List.of("p05", "p95");

  @Override
  public List<String> header() {
    List<String> header = new ArrayList<>(List.of("origin", "step"));
    header.addAll(1, hasPaths() ? List.of("member") : List.of());
    header.addAll(model.variables().givenNames());
    for (String name : model.variables().givenNames()) {
      percentiles().forEach(percentile -> header.add(name + "_" + percentile));
    }
    header.addAll(timed ? List.of("trial", "time") : List.of());
    return header;
  }

  @Override
  public void write(Lines lines) {
    forecasts.accept(
        forecast -> {
          for (int m = 0; m < trajectories(forecast).length; m++) {
            for (int n = 0; n < request.steps(); n++) {
              write(forecast, m, n, lines);
            }
          }
        });
  }

  private void write(Result forecast, int member, int n, Lines lines) {
    lines.add(forecast.origin());
    if (hasPaths()) {
      lines.add(member + 1);
    }
    lines.add(n + 1);
    lines.add(model.variables().spread(trajectories(forecast)[member][n]));
    List<double[]> limits =
        Arrays.stream(forecast.band()).map(rows -> model.variables().spread(rows[n])).toList();
    for (int v = 0; v < model.variables().givenNames().size(); v++) {
      for (double[] limit : limits) {
        lines.add(limit[v]);
      }
    }
    if (timed) {
      lines.add(trial(forecast));
      lines.add(time(forecast, n));
    }
    lines.end();
  }

  @Override
  public Optional<String> furtherArrays() {
    return Optional.of("--members or --times").filter(options -> timed || !percentiles().isEmpty());
  }

  @Override
  public Optional<List<DataArray>> arrays(DataWriter.Layout layout) {
    return ResultArrays.of(model, data, layout, this::fill);
  }

  /** Several origins add a first axis, and then the times are no axis. */
  private void fill(ResultArrays arrays) {
    List<Result> all = new ArrayList<>();
    forecasts.accept(all::add);
    int steps = request.steps();
    int paths = request.paths().orElse(1);
    List<String> origins = arrays.axis("origin", all.size());
    List<String> leading = new ArrayList<>(all.size() == 1 ? List.of() : origins);
    leading.addAll(arrays.axis(all.size() == 1 ? "time" : "step", steps));
    List<String> withPaths = new ArrayList<>(leading);
    withPaths.addAll(leading.size() - 1, hasPaths() ? arrays.axis("member", paths) : List.of());
    List<String> names = model.variables().givenNames();
    ResultArrays.Cells values =
        (row, v) -> trajectories(all.get(row / steps / paths))[row / steps % paths][row % steps][v];
    arrays.addResults(hasPaths() ? "paths" : "forecast", "", withPaths, names, values);
    for (String name : percentiles()) {
      int limit = PERCENTILES.indexOf(name);
      ResultArrays.Cells limits = (row, v) -> all.get(row / steps).band()[limit][row % steps][v];
      arrays.addResults(name, "_" + name, leading, names, limits);
    }
    List<String> each = arrays.isDescribed() && all.size() == 1 ? List.of() : origins;
    arrays.add("origin", each, all, Result::origin);
    if (timed) {
      arrays.add("trial", each, all, forecast -> trial(forecast).number());
    }
    if (timed || arrays.isDescribed()) {
      IntStream rows = IntStream.range(0, all.size() * steps);
      arrays.addTimes(leading, rows.mapToObj(n -> time(all.get(n / steps), n % steps)).toList());
    }
  }

  private boolean hasPaths() {
    return request.paths().isPresent();
  }

  private List<String> percentiles() {
    return request.members().isPresent() ? PERCENTILES : List.of();
  }

  private double[][][] trajectories(Result forecast) {
    return hasPaths() ? forecast.paths() : new double[][][] {forecast.best()};
  }

  private Label trial(Result forecast) {
    return data.trial(forecast.position().trajectory());
  }

  private Label time(Result forecast, int n) {
    return data.time(forecast.origin(), forecast.position(), (n + 1) * step);
  }
}
