package org.rafda.learning.internal.forms;

import org.rafda.api.Geometry;
import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.wiring.SkippingWiring;

/**
 * Each variable is a site on a ring, and sees those from {@code radius} before it to as many after.
 * One site in every {@code stride} is observed. Those come first in a state, as the columns of any
 * model with hidden variables do, then those one place on, and so on.
 */
public record RingWiring(int variables, int stride, int radius, boolean skip)
    implements SkippingWiring, Geometry {
  public static final Format FORMAT = new Format("ring", in -> read(in, 1));
  public static final Format INTERLEAVED =
      new Format("interleaved-ring", in -> read(in, in.count("stride")));

  private static RingWiring read(ArrayReader in, int stride) {
    in.require(
        in.count("variables") % stride == 0, "its seen sites do not go evenly into its ring");
    return new RingWiring(
        in.count("variables"), stride, in.count("stencil") / 2, in.number("skip") != 0);
  }

  /** Returns the number of sites that are seen. */
  int seen() {
    return variables / stride;
  }

  /** Returns where an entry of the state lies, counted round the ring from the first column. */
  int place(int entry) {
    return entry % seen() * stride + entry / seen();
  }

  @Override
  public double distance(int a, int b) {
    int apart = Math.abs(place(a) - place(b));
    return Math.min(apart, variables - apart);
  }

  @Override
  public int sites() {
    return variables;
  }

  @Override
  public int inputs() {
    return 2 * radius + 1;
  }

  @Override
  public int source(int site, int input) {
    int place = Math.floorMod(place(site) - radius + input, variables);
    return place % stride * seen() + place / stride;
  }

  @Override
  public Wiring withSkip() {
    return new RingWiring(variables, stride, radius, true);
  }

  @Override
  public String format() {
    return (stride == 1 ? FORMAT : INTERLEAVED).name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("variables", variables);
    out.number("stride", stride);
    out.number("stencil", inputs());
    out.number("skip", skip ? 1 : 0);
  }
}
