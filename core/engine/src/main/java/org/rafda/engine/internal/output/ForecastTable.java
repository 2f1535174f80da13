package org.rafda.engine.internal.output;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.engine.Forecast;
import org.rafda.engine.Model;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.ForecastRequest;
import org.rafda.engine.internal.model.Measurements;

/**
 * Lays forecasts out as {@code origin,step,<columns>}, then each column's percentiles, and then the
 * trial and the time. Paths have a column {@code member} too.
 *
 * @param forecasts makes the forecasts, and hands over each
 */
public record ForecastTable(
    FittedModel model,
    Measurements data,
    ForecastRequest request,
    boolean timed,
    Consumer<Consumer<Forecast>> forecasts)
    implements Tabular {
  @Override
  public List<String> header() {
    List<String> names = model.encoding().givenNames();
    List<String> header = new ArrayList<>(List.of("origin", "step"));
    header.addAll(1, hasPaths() ? List.of("member") : List.of());
    header.addAll(names);
    if (hasBand()) {
      names.forEach(name -> header.addAll(List.of(name + "_p05", name + "_p95")));
    }
    header.addAll(timed ? List.of("trial", "time") : List.of());
    return header;
  }

  @Override
  public void write(Lines lines) {
    forecasts.accept(forecast -> write(forecast, lines));
  }

  private void write(Forecast forecast, Lines lines) {
    for (int member = 0; member < trajectories(forecast).size(); member++) {
      for (int n = 0; n < request.steps(); n++) {
        lines.add(forecast.origin());
        if (hasPaths()) {
          lines.add(member + 1);
        }
        lines.add(n + 1);
        lines.add(trajectories(forecast).get(member).row(n));
        for (int v = 0; hasBand() && v < forecast.best().variables(); v++) {
          lines.add(band(forecast).low().value(n, v));
          lines.add(band(forecast).high().value(n, v));
        }
        if (timed) {
          lines.add(trial(forecast));
          lines.add(time(forecast, n));
        }
        lines.end();
      }
    }
  }

  /** Several origins add a first axis, and then the times are no axis. */
  @Override
  public List<DataArray> arrays(DataWriter.Layout layout) {
    ResultArrays arrays = new ResultArrays(model, data, layout);
    if (arrays.areColumns()) {
      return List.of();
    }
    List<Forecast> all = new ArrayList<>();
    forecasts.accept(all::add);
    int steps = request.steps();
    List<String> origins = arrays.axis("origin", all.size());
    List<String> leading = new ArrayList<>(all.size() == 1 ? List.of() : origins);
    leading.addAll(arrays.axis(all.size() == 1 ? "time" : "step", steps));
    List<String> withPaths = new ArrayList<>(leading);
    withPaths.addAll(
        leading.size() - 1, hasPaths() ? arrays.axis("member", request.count()) : List.of());
    List<Series> values = all.stream().flatMap(each -> trajectories(each).stream()).toList();
    arrays.addResults(hasPaths() ? "paths" : "forecast", "", withPaths, values);
    if (hasBand()) {
      arrays.addResults("p05", "_p05", leading, Lists.transform(all, each -> band(each).low()));
      arrays.addResults("p95", "_p95", leading, Lists.transform(all, each -> band(each).high()));
    }
    List<String> each = arrays.isDescribed() && all.size() == 1 ? List.of() : origins;
    arrays.add("origin", each, all, Forecast::origin);
    if (timed) {
      arrays.add("trial", each, all, forecast -> trial(forecast).number());
    }
    if (timed || arrays.isDescribed()) {
      IntStream rows = IntStream.range(0, all.size() * steps);
      arrays.addTimes(leading, rows.mapToObj(n -> time(all.get(n / steps), n % steps)).toList());
    }
    return arrays.all();
  }

  private boolean hasPaths() {
    return request.mode() == ForecastRequest.Mode.PATHS;
  }

  private boolean hasBand() {
    return request.mode() == ForecastRequest.Mode.BAND;
  }

  private static Model.Band band(Forecast forecast) {
    return forecast.band().orElseThrow();
  }

  private List<Series> trajectories(Forecast forecast) {
    return hasPaths() ? forecast.paths() : List.of(forecast.best());
  }

  private Label trial(Forecast forecast) {
    return data.labels().trial(forecast.trajectory());
  }

  private Label time(Forecast forecast, int n) {
    double elapsed = (n + 1) * forecast.best().interval();
    return data.labels()
        .time(forecast.origin(), forecast.trajectory(), forecast.rowsSeen() - 1, elapsed);
  }
}
