package org.rafda.standard.internal.surrogates;

import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;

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

  /** Returns how many of the last rows of a model's window a filter takes as they were measured. */
  public static int leadOf(Surrogate model) {
    if (model instanceof FilteredStart start) {
      return start.filter.lead();
    }
    return model instanceof Wrapper wrapper ? leadOf(wrapper.model()) : 0;
  }

  @Override
  public int window() {
    return model.window() + filter.lead();
  }

  @Override
  public double[] start(double[] rows) {
    return filter.assimilate(model, rows);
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
}
