package org.rafda.api.report;

/** Receives by-products of training and scoring. By default each is dropped. */
public interface Findings {
  /** Returns findings that nobody reads. */
  static Findings ignored() {
    return new Findings() {};
  }

  /** Tells whether curves and fields are drawn, so that costly ones can be skipped. */
  default boolean wanted() {
    return false;
  }

  /** Adds a line to a chart. */
  default void add(Curve curve) {}

  /** Adds a picture of a two-dimensional field. */
  default void add(Field field) {}

  /** Adds a table. */
  default void add(Table table) {}

  /** Tells the user something that they should know, such as which model was kept. */
  default void note(String message) {}

  /** Warns the user that a result may not be what they expect. */
  default void warn(String message) {}
}
