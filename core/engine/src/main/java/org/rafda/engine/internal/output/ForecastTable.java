package org.rafda.engine.internal.output;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.ForecastRequest;
import org.rafda.engine.internal.model.ForecastRun.Result;
import org.rafda.engine.internal.model.Recording;
import org.rafda.engine.internal.model.Variables;

/**
 * Lays forecasts out as {@code origin,step,<columns>}, then each column's percentiles, and then the
 * trial and the time. Paths have a column {@code member} too.
 *
 * @param step the time between the steps of a forecast, in the unit of the data's interval
 * @param forecasts makes the forecasts, and hands over each
 */
public record ForecastTable(
    Variables variables,
    Recording data,
    ForecastRequest request,
    boolean timed,
    double step,
    Consumer<Consumer<Result>> forecasts)
    implements Tabular {
  private static final List<String> PERCENTILES = List.of("p05", "p95");

  @Override
  public List<String> header() {
    List<String> header =
        new ArrayList<>(
            hasPaths() ? List.of("origin", "member", "step") : List.of("origin", "step"));
    header.addAll(variables.givenNames());
    for (String name : variables.givenNames()) {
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
    lines.add(variables.spread(trajectories(forecast)[member][n]));
    List<double[]> limits =
        Arrays.stream(forecast.band()).map(rows -> variables.spread(rows[n])).toList();
    for (int v = 0; v < variables.givenNames().size(); v++) {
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
  public Optional<GridArrays> arrays() {
    return GridArrays.of(variables, data).map(this::filled);
  }

  /** Several origins add a first axis. */
  private GridArrays filled(GridArrays arrays) {
    List<Result> all = new ArrayList<>();
    forecasts.accept(all::add);
    int[] origins = {all.size()};
    int[] first = all.size() == 1 ? new int[0] : origins;
    int[] steps = {request.steps()};
    int[] leading = Ints.concat(first, steps);
    arrays.addField(
        hasPaths() ? "paths" : "forecast",
        Ints.concat(first, request.paths().stream().toArray(), steps),
        all.stream().map(this::trajectories).flatMap(Arrays::stream).flatMap(Arrays::stream));
    for (String name : percentiles()) {
      arrays.addField(
          name,
          leading,
          all.stream().flatMap(each -> Arrays.stream(each.band()[PERCENTILES.indexOf(name)])));
    }
    arrays.add("origin", origins, all.stream().mapToDouble(Result::origin));
    if (timed) {
      arrays.add("trial", origins, all.stream().mapToDouble(each -> trial(each).number()));
      arrays.add(
          "time",
          leading,
          all.stream()
              .flatMapToDouble(
                  each ->
                      IntStream.range(0, request.steps())
                          .mapToDouble(n -> time(each, n).number())));
    }
    return arrays;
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
