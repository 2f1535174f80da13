package org.rafda.learning.internal.forms;

import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.wiring.SkippingWiring;

/**
 * Each variable is a site on a ring, and sees those from {@code radius} before it to as many after.
 */
public record RingWiring(int variables, int radius, boolean skip) implements SkippingWiring {
  public static final Format FORMAT = new Format("ring", RingWiring::read);

  private static RingWiring read(ArrayReader in) {
    return new RingWiring(in.count("variables"), in.count("stencil") / 2, in.number("skip") != 0);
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
    return Math.floorMod(site - radius + input, variables);
  }

  @Override
  public Wiring withSkip() {
    return new RingWiring(variables, radius, true);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("variables", variables);
    out.number("stencil", inputs());
    out.number("skip", skip ? 1 : 0);
  }
}
