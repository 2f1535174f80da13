package org.rafda.engine;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.ForecastRequest;
import org.rafda.engine.internal.model.ForecastRequest.Mode;
import org.rafda.engine.internal.model.ForecastRun;
import org.rafda.engine.internal.model.Measurements;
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
  private final Measurements data;
  private final ForecastRequest request;

  Forecasts(
      FittedModel model, Environment environment, Measurements data, ForecastRequest request) {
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
    List<Integer> rows = Ints.asList(origins.clone());
    return with(
        new ForecastRequest(
            request.steps(), rows, request.every(), request.mode(), request.count()));
  }

  /**
   * Takes steps of a given time: in a file's own unit, or for series in memory in the model's. Only
   * a model that is a vector field takes any but its own interval.
   */
  public Forecasts every(double time) {
    OptionalDouble every = OptionalDouble.of(time);
    return with(
        new ForecastRequest(
            request.steps(), request.origins(), every, request.mode(), request.count()));
  }

  /** Adds the band that holds nine in ten values, from an ensemble of at least 2 members. */
  public Forecasts withBand(int members) {
    return with(request.in(Mode.BAND, members));
  }

  /** Adds so many equally likely futures, each an orbit of the model from its own start. */
  public Forecasts withPaths(int count) {
    return with(request.in(Mode.PATHS, count));
  }

  /** Starts from the last rows exactly as measured, and never assimilates them. */
  public Forecasts withRawStart() {
    return with(request.in(Mode.RAW_START, 1));
  }

  private Forecasts with(ForecastRequest changed) {
    return new Forecasts(model, environment, data, changed);
  }

  /**
   * Makes the forecasts, in the order of their origins. It warns of an origin that has too few rows
   * behind it, which is left out, and of forecasts that leave the range of the training data.
   *
   * @throws InvalidInputException if the data have other columns, or no origin gives a forecast
   */
  public List<Forecast> toList() {
    List<Forecast> all = new ArrayList<>();
    new ForecastRun(model, data, request, environment).run(all::add);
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
    ForecastRun run = new ForecastRun(model, data, request, environment);
    Consumer<Consumer<Forecast>> forecasts = receiver -> run.run(observer.andThen(receiver));
    return new ResultTable(
        new ForecastTable(model, data, request, timed, forecasts), () -> environment);
  }
}
