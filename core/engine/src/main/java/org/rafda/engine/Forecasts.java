package org.rafda.engine;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.ForecastRequest;
import org.rafda.engine.internal.model.ForecastRun;
import org.rafda.engine.internal.model.Recording;
import org.rafda.engine.internal.output.ForecastTable;

/**
 * Forecasts that are still to be made, as {@code rafda forecast} makes them. It is immutable: each
 * method that returns one returns a changed copy. A band, paths and a raw start exclude each other.
 *
 * <pre>{@code
 * List<Forecast> all = model.forecasts(data, 50).from(8000, 8100, 8200).withBand(100).toList();
 * }</pre>
 */
public final class Forecasts {
  private final FittedModel model;
  private final Environment environment;
  private final Recording data;
  private final ForecastRequest request;

  Forecasts(FittedModel model, Environment environment, Recording data, ForecastRequest request) {
    this.model = model;
    this.environment = environment;
    this.data = data;
    this.request = request;
  }

  /**
   * Forecasts after each of these {@linkplain Data rows}, and not after the last alone. Many
   * origins are stepped together, which is far faster than one by one.
   */
  public Forecasts from(int... origins) {
    if (origins.length == 0) {
      throw new InvalidInputException("give at least one origin");
    }
    return with(
        Ints.asList(origins.clone()),
        request.every(),
        request.members(),
        request.paths(),
        request.raw());
  }

  /**
   * Takes steps of a given time: in a file's own unit, or for series in memory in the model's. Only
   * a model that is a vector field takes any but its own interval.
   */
  public Forecasts every(double time) {
    return with(
        request.origins(),
        OptionalDouble.of(time),
        request.members(),
        request.paths(),
        request.raw());
  }

  /** Adds the band that holds nine in ten values, from an ensemble of at least 2 members. */
  public Forecasts withBand(int members) {
    return with(
        request.origins(),
        request.every(),
        OptionalInt.of(members),
        request.paths(),
        request.raw());
  }

  /** Adds so many equally likely futures, each an orbit of the model from its own start. */
  public Forecasts withPaths(int count) {
    return with(
        request.origins(),
        request.every(),
        request.members(),
        OptionalInt.of(count),
        request.raw());
  }

  /** Starts from the last rows exactly as measured, and never assimilates them. */
  public Forecasts withRawStart() {
    return with(request.origins(), request.every(), request.members(), request.paths(), true);
  }

  private Forecasts with(
      List<Integer> origins,
      OptionalDouble every,
      OptionalInt members,
      OptionalInt paths,
      boolean raw) {
    var changed = new ForecastRequest(request.steps(), origins, every, members, paths, raw);
    return new Forecasts(model, environment, data, changed);
  }

  /**
   * Makes the forecasts, in the order of their origins. It warns of an origin that has too few rows
   * behind it, which is left out, and of forecasts that leave the range of the training data.
   *
   * @throws InvalidInputException if the data have other columns, or no origin gives a forecast
   */
  public List<Forecast> toList() {
    ForecastRun run = new ForecastRun(model, data, request, environment.findings());
    List<Forecast> all = new ArrayList<>();
    run.run(
        environment.threads(),
        environment.progress()::advanced,
        result -> all.add(new Forecast(result, model.variables(), run.step())));
    return all;
  }

  /**
   * Returns the forecasts as {@code origin,step,<columns>}, with any band. They are made as the
   * table is written, so there may be more than memory holds.
   *
   * @param timed whether to add the trial and the time at the end of each line
   * @param observer is shown each forecast as it is made
   */
  public ResultTable table(boolean timed, Consumer<Forecast> observer) {
    ForecastRun run = new ForecastRun(model, data, request, environment.findings());
    Consumer<ForecastRun.Result> shown =
        result -> observer.accept(new Forecast(result, model.variables(), run.step()));
    Consumer<Consumer<ForecastRun.Result>> forecasts =
        receiver ->
            run.run(
                environment.threads(), environment.progress()::advanced, shown.andThen(receiver));
    return new ResultTable(
        new ForecastTable(model, data, request, timed, run.step(), forecasts), () -> environment);
  }
}
