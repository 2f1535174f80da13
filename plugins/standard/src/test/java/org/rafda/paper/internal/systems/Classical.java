package org.rafda.paper.internal.systems;

/** Systems with their textbook parameters. */
public final class Classical {
  private Classical() {}

  public static Lorenz63 lorenz63() {
    return new Lorenz63(new Lorenz63.Settings(10, 28, 8.0 / 3, 0.01));
  }
}
