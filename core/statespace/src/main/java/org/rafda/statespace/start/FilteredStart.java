package org.rafda.statespace.start;

import java.util.Arrays;
import java.util.Optional;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Wrapper;

/**
 * A model that starts from a filter's estimate, in place of the last rows as they were measured.
 *
 * @param model what steps the state
 * @param filter what finds the first state; the rows that it assimilates may hold NaN
 */
public record FilteredStart(Surrogate model, StartFilter filter) implements Wrapper {
  /** How it is read from a model file. */
  public static final Format FORMAT =
      new Format(
          "filtered-start",
          in -> in.part("filter", StartFilter.class).on(in.part("model", Surrogate.class)));

  @Override
  public int window() {
    return model.window() + filter.least();
  }

  @Override
  public int history() {
    return model.window() + filter.lead();
  }

  @Override
  public double[] start(double[] rows) {
    double[][] table = new double[window()][];
    Arrays.setAll(table, n -> Arrays.copyOfRange(rows, n * variables(), (n + 1) * variables()));
    return startAfter(Series.of(table));
  }

  @Override
  public double[] startAfter(Series past) {
    return filter.assimilate(model, ForecastStart.after(past, history()).suiting(model));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.part("filter", filter);
  }

  @Override
  public Optional<StateSpaceModel> stateSpace() {
    return model.stateSpace().map(filter.level()::on);
  }
}
