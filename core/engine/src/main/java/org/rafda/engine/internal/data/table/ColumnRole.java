package org.rafda.engine.internal.data.table;

/** What the reader makes of a column. */
public enum ColumnRole {
  /** Learned and forecast. */
  STATE,
  /** Given, and never forecast. */
  INPUT,
  /** Gives the time of each row. */
  TIME,
  /** Counts the rows, or repeats the time. */
  INDEX,
  /** Tells the trajectories apart. */
  TRIAL,
  /** Tells where or how well the others were measured, by the word of its file. */
  AUXILIARY,
  /** Holds words. */
  TEXT,
  /** Holds a few settings beside the first rows. */
  NOTE,
  /** Holds no values. */
  EMPTY,
  /** Lies at a point of a grid that has no values. */
  MASKED,
  /** Not among the columns that the user chose. */
  UNUSED
}
