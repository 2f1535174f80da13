package org.rafda.engine.internal.data.table;

import java.util.List;
import org.rafda.api.Grid;

/**
 * The columns of a table that are known to lie on a grid. None of them is a time or a trial.
 *
 * @param before the number of columns before them
 * @param coordinates those of each of the grid's axes
 */
public record GridColumns(int before, Grid grid, List<Coordinates> coordinates) {
  /** These columns of their table. */
  public List<Column> among(DataTable table) {
    return table.columns().subList(before, before + grid.columns());
  }

  /** Whether some of these columns are all that is given, and would fill the grid. */
  public boolean holds(List<Column> some) {
    return some.size() % grid.points() == 0 && some.stream().allMatch(this::contains);
  }

  boolean contains(Column column) {
    return column.number() > before && column.number() <= before + grid.columns();
  }
}
