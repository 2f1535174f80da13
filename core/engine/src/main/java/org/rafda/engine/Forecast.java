package org.rafda.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Series;
import org.rafda.engine.internal.model.ForecastRun;
import org.rafda.engine.internal.model.Variables;

/** The forecast from one origin. It is immutable, and has NaN wherever it is not finite. */
public final class Forecast {
  private final ForecastRun.Result result;
  private final Variables variables;
  private final double step;

  Forecast(ForecastRun.Result result, Variables variables, double step) {
    this.result = result;
    this.variables = variables;
    this.step = step;
  }

  /** Returns the number of the last row of the {@link Data} that it has seen. */
  public int origin() {
    return result.origin();
  }

  /** Returns the place, from 0, of the trajectory that it continues. */
  public int trajectory() {
    return result.position().trajectory();
  }

  /** Returns how many rows of that trajectory it has seen. */
  public int rowsSeen() {
    return result.position().row() + 1;
  }

  /** Returns the best forecast, with a row for each step. */
  public Series best() {
    return series(result.best());
  }

  /** Returns the band around it, if one was asked for. */
  public Optional<Model.Band> band() {
    return Optional.of(result.band())
        .filter(limits -> limits.length > 0)
        .map(limits -> new Model.Band(series(limits[0]), series(limits[1])));
  }

  /** Returns the equally likely futures; none unless they were asked for. */
  public List<Series> paths() {
    return Arrays.stream(result.paths()).map(this::series).toList();
  }

  private Series series(double[][] rows) {
    return variables.spread(Series.of(rows).withColumns(variables.names()).withInterval(step));
  }
}
