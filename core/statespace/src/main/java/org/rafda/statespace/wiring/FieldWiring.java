package org.rafda.statespace.wiring;

import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;

/**
 * A model form read as the vector field du/dt = Ψ(u) − u, with time in intervals. A field is often
 * simpler than the map that it generates, and can be followed for any length of time.
 *
 * @param inner the form's own step Ψ, on a state of one row
 * @param substeps the number of Runge-Kutta steps in an interval
 */
public record FieldWiring(Wiring inner, int substeps) implements WiringWrapper {
  /** How it is read from a model file. */
  public static final Format FORMAT =
      new Format("field", in -> read(in, in.part("euler", Wiring.class), in.count("substeps")));

  /** Returns the field of a wiring that was read from a file, which must have no window. */
  public static FieldWiring read(ArrayReader in, Wiring euler, int substeps) {
    in.require(euler.window() <= 1, "a vector field cannot have a window of " + euler.window());
    return new FieldWiring(euler, substeps);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("euler", inner);
    out.number("substeps", substeps);
  }
}
