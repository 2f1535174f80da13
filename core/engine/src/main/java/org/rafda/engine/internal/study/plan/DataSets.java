package org.rafda.engine.internal.study.plan;

import org.rafda.engine.internal.yaml.Mapping;

/** Finds the series that a {@code data} block means: in files, in memory or in a bundle. */
@FunctionalInterface
public interface DataSets {
  /**
   * Returns the series for a valid block whose defaults are filled in.
   *
   * @throws org.rafda.api.InvalidInputException if they cannot be read
   */
  DataSet open(Mapping block);
}
