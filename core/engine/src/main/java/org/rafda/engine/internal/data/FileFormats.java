package org.rafda.engine.internal.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.Sheet;
import org.rafda.engine.internal.data.array.Alignment;
import org.rafda.engine.internal.data.array.ArrayTable;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.text.SheetText;
import org.rafda.engine.internal.data.text.TextFile;

/**
 * Tells a file's format by its first bytes, never by its name, and reads it into a table.
 *
 * @param plugins the plugins' formats by their descriptions, in the order in which they are asked
 */
record FileFormats(Map<String, DataFormat> plugins) {
  /**
   * The formats that are not read: the pattern that each starts with, what it is and what to do.
   * MATLAB 4 has no signature, but a matrix starts with its type, its shape and a short name.
   */
  private static final String FOREIGN =
      """
      # Created by Octave      in Octave's own format. Save it again with save -v7
      \16\3\23\1               an HDF4 file. Convert it with h4toh5
      GRIB\0                   a GRIB file. Convert it to NetCDF, as with grib_to_netcdf
      PAR1\25                  a Parquet file. Export it as CSV
      ARROW1                   an Arrow or Feather file. Export it as CSV
      \320\317\21\340          an old or encrypted Excel workbook. Save it as .xlsx with no password, or as CSV
      SQLite format            an SQLite database. Export it as CSV
      \200[\4\5]               a Python pickle. Save the values with numpy.save, or as CSV
      RDX|X\\n\0\0             an R data file. Export it with write.csv
      RIFF                     a WAV or other media file. Save the values with numpy.save, or as CSV
      %PDF                     a PDF document. Export the table as CSV
      BZh                      packed with bzip2. Unpack it first; only gzip is read as it is
      \3757zXZ                 packed with xz. Unpack it first; only gzip is read as it is
      7z\274\257               packed with 7-Zip. Unpack it first; only gzip is read as it is
      \\(\265/\375             packed with Zstandard. Unpack it first; only gzip is read as it is
      .{257}ustar              a tar archive. Unpack it first; only gzip is read as it is
      version https://git-lfs  a Git LFS pointer. Fetch the data with git lfs pull
      (.[\0-\17]\0\0.{8}[\0\1]\0{3}[^\0\1]\0{3}|\0\0[\0-\17].{9}\0{3}[\0\1]\0{3}[^\0\1])[A-Za-z]..  \
      a MATLAB file of version 4. Load it, and save it again with save(..., '-v7') or scipy.io.savemat
      """;

  /**
   * The plugin's format of a file, or none for text. It refuses a known format that is not read.
   */
  Optional<Map.Entry<String, DataFormat>> recognise(byte[] bytes, Reading reading) {
    for (Map.Entry<String, DataFormat> format : plugins.entrySet()) {
      if (format.getValue().recognisesWhole(bytes)) {
        return Optional.of(format);
      }
    }
    String start = new String(bytes, 0, Math.min(bytes.length, 512), StandardCharsets.ISO_8859_1);
    for (String[] format : FOREIGN.lines().map(line -> line.split(" {2,}", 2)).toList()) {
      if (Pattern.compile(format[0], Pattern.DOTALL).matcher(start).lookingAt()) {
        throw reading.error("it is %s.", format[1]);
      }
    }
    return Optional.empty();
  }

  /** Reads a file as it is laid out. Any arrays are held to an alignment. */
  DataTable read(byte[] contents, Alignment alignment, Reading reading) {
    boolean packed = Contents.isGzip(contents);
    byte[] bytes = packed ? new Contents(this, reading).unpack(contents) : contents;
    Optional<Map.Entry<String, DataFormat>> found = recognise(bytes, reading);
    String name = found.map(Map.Entry::getKey).orElse("delimited text");
    Reading known = reading.as(name + (packed ? ", gzipped" : ""));
    if (found.isEmpty()) {
      return TextFile.read(bytes, known);
    }
    try {
      DataFormat format = found.get().getValue();
      List<Sheet> sheets = format.sheets(bytes);
      Consumer<String> warnings = text -> known.warn("%s", Column.tidy(text));
      return sheets.isEmpty()
          ? new ArrayTable(format.read(bytes, warnings), alignment, known).build()
          : SheetText.read(sheets, known);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw named(e instanceof UncheckedIOException wrapped ? wrapped.getCause() : e, name, known);
    }
  }

  /** Puts the file's name to whatever went wrong in its format's code. */
  private static InvalidInputException named(
      @Nullable Throwable cause, String format, Reading reading) {
    String message = cause == null ? "" : Objects.toString(cause.getMessage(), "");
    if (cause instanceof InvalidInputException placed && message.startsWith(reading.source())) {
      return placed;
    }
    // Readers trust the sizes and addresses that a file declares, and fail where they are false.
    boolean explained = cause instanceof IOException || cause instanceof InvalidInputException;
    InvalidInputException error =
        explained && !message.isEmpty()
            ? reading.error("%s.", Column.tidy(message).replaceFirst("\\.$", ""))
            : reading.error("the %s is truncated or corrupt.", format);
    error.initCause(cause);
    return error;
  }
}
