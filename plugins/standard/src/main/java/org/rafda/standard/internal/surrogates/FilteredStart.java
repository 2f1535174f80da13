package org.rafda.standard.internal.surrogates;

import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;

/**
 * A model that starts from a filter's estimate, in place of the last rows as they were measured.
 *
 * @param model what steps the state
 * @param filter what finds the first state; the rows that it assimilates may hold NaN
 */
public record FilteredStart(Surrogate model, StartFilter filter) implements Surrogate {
  /** How it is read from a model file. */
  public static final Format FORMAT =
      new Format(
          "filtered-start",
          in -> in.part("filter", StartFilter.class).on(in.part("model", Surrogate.class)));

  @Override
  public int variables() {
    return model.variables();
  }

  @Override
  public int window() {
    return model.window() + filter.lead();
  }

  @Override
  public int dimension() {
    return model.dimension();
  }

  @Override
  public int position(int variable) {
    return model.position(variable);
  }

  @Override
  public double[] start(double[] rows) {
    return filter.assimilate(model, rows);
  }

  @Override
  public Propagator propagator(int points) {
    return model.propagator(points);
  }

  @Override
  public Propagator sampler(int points, RandomGenerator random) {
    return model.sampler(points, random);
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
