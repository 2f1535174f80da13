package org.rafda.standard.internal.validation;

import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayWriter;

/**
 * A model that remembers how it was chosen, so that its bands can be calibrated on the same
 * held-out forecasts. It is saved as the model alone.
 *
 * @param model what was learned from all the rows
 * @param validation the folds on which it was chosen
 * @param candidate how its recipe did on them
 */
public record Tuned(Surrogate model, Validation validation, Candidate candidate)
    implements Surrogate {
  @Override
  public int variables() {
    return model.variables();
  }

  @Override
  public int window() {
    return model.window();
  }

  @Override
  public int dimension() {
    return model.dimension();
  }

  @Override
  public double[] start(double[] rows) {
    return model.start(rows);
  }

  @Override
  public int position(int variable) {
    return model.position(variable);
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
    return model.format();
  }

  @Override
  public void write(ArrayWriter out) {
    model.write(out);
  }
}
