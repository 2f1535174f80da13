package org.rafda.learning.internal.forms;

import org.rafda.api.Geometry;
import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.wiring.SkippingWiring;

/**
 * A ring of which only one site in every {@code stride} is seen. The seen sites come first in a
 * state, as the columns of any model with hidden variables do, then those one place on, and so on.
 */
public record InterleavedRing(int variables, int stride, int radius, boolean skip)
    implements SkippingWiring, Geometry {
  public static final Format FORMAT = new Format("interleaved-ring", InterleavedRing::read);

  private static InterleavedRing read(ArrayReader in) {
    if (in.count("variables") % in.count("stride") != 0) {
      throw in.corrupt("its seen sites do not go evenly into its ring");
    }
    return new InterleavedRing(
        in.count("variables"), in.count("stride"), in.count("stencil") / 2, in.number("skip") != 0);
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
    return new InterleavedRing(variables, stride, radius, true);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("variables", variables);
    out.number("stride", stride);
    out.number("stencil", inputs());
    out.number("skip", skip ? 1 : 0);
  }
}
