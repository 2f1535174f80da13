package org.rafda.engine.internal.data.table;

import java.util.List;
import org.rafda.api.data.DataArray;

/**
 * What a file of arrays says of its measurements, against which later files are checked.
 *
 * @param variables the arrays that were measured, without their values
 * @param coordinates the arrays that tell where: along an axis, at each point, or as one value
 */
public record Metadata(List<DataArray> variables, List<DataArray> coordinates) {
  /** That of a file which says nothing. */
  public static final Metadata NONE = new Metadata(List.of(), List.of());

  /** That of some columns, whose file has the given coordinates. */
  public static Metadata of(List<Column> columns, List<DataArray> coordinates) {
    return new Metadata(
        columns.stream()
            .filter(column -> column.isNumeric() && !column.isAxis("T"))
            .map(Column::origin)
            .distinct()
            .filter(array -> !array.axes().isEmpty() || !array.attribute("units").isEmpty())
            .toList(),
        coordinates);
  }
}
