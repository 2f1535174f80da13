package org.rafda.engine.internal.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.Sheet;
import org.rafda.engine.internal.data.array.ArrayTable;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.text.SheetText;

/**
 * Reads a file in a plugin's format, and puts its name to whatever goes wrong in its format's code.
 */
final class ArrayFile {
  private ArrayFile() {}

  /** Reads a file in a format that has the given description. */
  static DataTable read(
      DataFormat format, String description, byte[] bytes, ReadOptions options, Notes notes) {
    try {
      List<Sheet> sheets = format.sheets(bytes);
      return sheets.isEmpty()
          ? new ArrayTable(
                  format.read(bytes, warning -> notes.warn(Column.tidy(warning))), options, notes)
              .build()
          : SheetText.read(sheets, options, notes);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
      String message = cause == null ? null : cause.getMessage();
      if (cause instanceof InvalidInputException placed
          && message != null
          && message.startsWith(notes.source())) {
        throw placed;
      }
      // Readers trust the sizes and the addresses that a file declares, and fail where they are
      // false.
      boolean explained =
          message != null
              && (cause instanceof IOException || cause instanceof InvalidInputException);
      InvalidInputException error =
          notes.error(
              explained
                  ? Column.tidy(String.valueOf(message)).replaceFirst("\\.?$", ".")
                  : "the " + description + " is truncated or corrupt.");
      error.addSuppressed(e);
      throw error;
    }
  }
}
