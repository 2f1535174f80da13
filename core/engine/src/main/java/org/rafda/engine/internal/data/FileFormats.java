package org.rafda.engine.internal.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.Sheet;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.text.SheetText;
import org.rafda.engine.internal.data.text.TextFile;

/** Tells a file's format by its first bytes, never by its name, and reads it into a table. */
final class FileFormats {
  /** A file's table, and its format in words. */
  record Read(String format, DataTable table) {}

  private static final int PROBE_BYTES = 4096;

  /** A format that is not read: how it starts, what it is, and what to do. */
  private record Foreign(String magic, String name, String remedy) {}

  private static final String AS_CSV = "Export it as CSV";
  private static final String AS_NPY = "Save the values with numpy.save, or as CSV";
  private static final String UNPACK = "Unpack it first; only gzip is read as it is";

  /** The plugins' formats by their descriptions, in the order in which they are asked. */
  private final Map<String, DataFormat> plugins;

  FileFormats(Map<String, DataFormat> plugins) {
    this.plugins = plugins;
  }

  /** Whether a file that starts so is text. It refuses a known format that is not read. */
  boolean isText(byte[] bytes, Notes notes) {
    return pluginFormat(bytes, notes).isEmpty();
  }

  /**
   * Reads a file into a table.
   *
   * @param arrays makes the table of a file of arrays
   */
  Read read(
      byte[] bytes, Function<List<DataArray>, DataTable> arrays, ReadOptions options, Notes notes) {
    Map.Entry<String, DataFormat> found = pluginFormat(bytes, notes).orElse(null);
    if (found == null) {
      return new Read("delimited text", TextFile.read(bytes, options, notes));
    }
    try {
      List<Sheet> sheets = found.getValue().sheets(bytes);
      return new Read(
          found.getKey(),
          sheets.isEmpty()
              ? arrays.apply(found.getValue().read(bytes, text -> notes.warn(Column.tidy(text))))
              : SheetText.read(sheets, options, notes));
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw named(
          e instanceof UncheckedIOException wrapped ? wrapped.getCause() : e,
          found.getKey(),
          notes);
    }
  }

  /** Puts the file's name to whatever went wrong in its format's code. */
  private static InvalidInputException named(
      @Nullable Throwable cause, String format, Notes notes) {
    String message = cause == null ? "" : Objects.toString(cause.getMessage(), "");
    if (cause instanceof InvalidInputException placed && message.startsWith(notes.source())) {
      return placed;
    }
    // Readers trust the sizes and addresses that a file declares, and fail where they are false.
    boolean explained =
        !message.isEmpty()
            && (cause instanceof IOException || cause instanceof InvalidInputException);
    InvalidInputException error =
        notes.error(
            explained
                ? Column.tidy(message).replaceFirst("\\.?$", ".")
                : "the " + format + " is truncated or corrupt.");
    error.initCause(cause);
    return error;
  }

  private Optional<Map.Entry<String, DataFormat>> pluginFormat(byte[] bytes, Notes notes) {
    byte[] probe = Arrays.copyOf(bytes, Math.min(bytes.length, PROBE_BYTES));
    for (Map.Entry<String, DataFormat> format : plugins.entrySet()) {
      if (format.getValue().recognisesWhole(bytes)) {
        return Optional.of(format);
      }
    }
    String start = new String(probe, StandardCharsets.ISO_8859_1);
    for (Foreign format : foreign()) {
      if (start.startsWith(format.magic())) {
        throw notes.error("it is " + format.name() + ". " + format.remedy() + ".");
      }
    }
    if (start.startsWith("ustar", 257)) {
      throw notes.error("it is a tar archive. " + UNPACK + ".");
    }
    if (isMatlab4(bytes)) {
      throw notes.error(
          "it is a MATLAB file of version 4. Load it, and save it again with save(..., '-v7') or scipy.io.savemat.");
    }
    return Optional.empty();
  }

  private static List<Foreign> foreign() {
    return List.of(
        new Foreign("# Created by Octave", "in Octave's own format", "Save it again with save -v7"),
        new Foreign("\16\3\23\1", "an HDF4 file", "Convert it with h4toh5"),
        new Foreign("GRIB\0", "a GRIB file", "Convert it to NetCDF, as with grib_to_netcdf"),
        new Foreign("PAR1\25", "a Parquet file", AS_CSV),
        new Foreign("ARROW1", "an Arrow or Feather file", AS_CSV),
        new Foreign(
            "\320\317\21\340",
            "an old or encrypted Excel workbook",
            "Save it as .xlsx with no password, or as CSV"),
        new Foreign("SQLite format", "an SQLite database", AS_CSV),
        new Foreign("\200\4", "a Python pickle", AS_NPY),
        new Foreign("\200\5", "a Python pickle", AS_NPY),
        new Foreign("RDX", "an R data file", "Export it with write.csv"),
        new Foreign("X\n\0\0", "an R data file", "Export it with write.csv"),
        new Foreign("RIFF", "a WAV or other media file", AS_NPY),
        new Foreign("%PDF", "a PDF document", "Export the table as CSV"),
        new Foreign("BZh", "packed with bzip2", UNPACK),
        new Foreign("\3757zXZ", "packed with xz", UNPACK),
        new Foreign("7z\274\257", "packed with 7-Zip", UNPACK),
        new Foreign("(\265/\375", "packed with Zstandard", UNPACK),
        new Foreign(
            "version https://git-lfs", "a Git LFS pointer", "Fetch the data with git lfs pull"));
  }

  /** Whether the bytes start as a matrix of MATLAB 4 does: a type, a shape and a short name. */
  private static boolean isMatlab4(byte[] bytes) {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer head = ByteBuffer.wrap(bytes).order(order);
      if (bytes.length > 22
          && head.getInt(0) >= 0
          && head.getInt(0) <= 4052
          && head.getInt(12) >>> 1 == 0
          && head.getInt(16) > 1
          && head.getInt(16) < 256
          && Character.isLetter(bytes[20])) {
        return true;
      }
    }
    return false;
  }
}
