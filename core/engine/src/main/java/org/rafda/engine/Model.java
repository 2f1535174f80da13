package org.rafda.engine;

import java.nio.file.Path;
import java.util.List;
import org.rafda.api.Series;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Fitting;
import org.rafda.engine.internal.model.Forecasts;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.model.RangeWatch;

/**
 * A fitted model. It is immutable and safe to share between threads, and it takes and gives values
 * in the data's units.
 *
 * <p>A series given to it must have its columns: under its names in any order, or unnamed and in
 * its order.
 */
public final class Model {
  private final FittedModel fitted;
  private final Fitting fitting;
  private final Findings findings;

  /**
   * The limits within which nine in ten of the values to be measured are expected.
   *
   * @param low the 5th percentile at each step
   * @param high the 95th
   */
  public record Band(Series low, Series high) {}

  Model(FittedModel fitted, Fitting fitting, Findings findings) {
    this.fitted = fitted;
    this.fitting = fitting;
    this.findings = findings;
  }

  /** Returns the names of the columns that it forecasts. */
  public List<String> columns() {
    return fitted.variables().names();
  }

  /** Returns the fewest rows that a forecast can start from. */
  public int window() {
    return fitted.surrogate().window();
  }

  /**
   * Returns the forecast of the {@code steps} rows after {@code past}, which may be noisy and have
   * missing values. It warns if the forecast leaves the range of the training data, and has NaN
   * wherever it is not finite.
   *
   * @throws org.rafda.api.InvalidInputException if the past has other columns, or too few values
   */
  public Series forecast(Series past, int steps) {
    double[][] forecast = from(past).best(past.rows(), steps);
    RangeWatch watch = new RangeWatch(fitted.variables());
    watch.see(past.rows(), forecast);
    watch.warning().ifPresent(findings::warn);
    return series(forecast);
  }

  /** Returns the band around {@link #forecast}, from an ensemble of at least 2 members. */
  public Band band(Series past, int steps, int members) {
    Forecasts.Percentiles band = from(past).band(past.rows(), steps, members);
    return new Band(series(band.low()), series(band.high()));
  }

  /**
   * Returns this model after it has gone on learning from the rows that follow its training data.
   *
   * @throws org.rafda.api.InvalidInputException if its learner keeps no state to go on from
   */
  public Model update(Series rows) {
    return new Model(fitting.update(fitted, Measurements.of(List.of(rows))), fitting, findings);
  }

  /**
   * Writes the model file, whole or not at all.
   *
   * @throws java.io.UncheckedIOException if it cannot be written
   */
  public void save(Path file) {
    fitted.save(file);
  }

  private Forecasts from(Series past) {
    return new Forecasts(fitted, fitted.variables().matched(past));
  }

  private Series series(double[][] rows) {
    return Series.of(rows).withColumns(columns()).withInterval(fitted.recipe().interval());
  }
}
