package org.rafda.statespace.wiring;

import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;

/** The features see the whole state. It serves the direct, skip and delay forms. */
public record WindowWiring(int variables, int window, boolean skip) implements SkippingWiring {
  public static final Format FORMAT = new Format("window", WindowWiring::read);

  private static WindowWiring read(ArrayReader in) {
    return new WindowWiring(in.count("variables"), in.count("window"), in.number("skip") != 0);
  }

  @Override
  public Wiring withSkip() {
    return new WindowWiring(variables, window, true);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("variables", variables);
    out.number("window", window);
    out.number("skip", skip ? 1 : 0);
  }
}
