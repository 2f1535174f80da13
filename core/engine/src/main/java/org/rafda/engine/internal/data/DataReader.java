package org.rafda.engine.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.files.InputFile;

/** Reads data files of any supported format, under one set of the user's options. */
public final class DataReader {
  private final ReadOptions options;

  /** A reader that decides whatever {@code options} leaves open. */
  public DataReader(ReadOptions options) {
    this.options = options;
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException if it is absent, broken, ambiguous, too large or of another
   *     format
   */
  public DataFile read(Path file) {
    return read(file.toString(), bytes(file));
  }

  /** Reads a file that must have the columns of a model, or of another file. */
  public DataFile read(Path file, ExpectedColumns expected) {
    return read(file.toString(), bytes(file), Optional.of(expected));
  }

  /** Reads the contents of a file that messages will call {@code source}. */
  public DataFile read(String source, byte[] contents) {
    return read(source, contents, Optional.empty());
  }

  private DataFile read(String source, byte[] contents, Optional<ExpectedColumns> expected) {
    Notes notes = new Notes(source);
    boolean packed = Gzip.holds(contents);
    byte[] bytes = packed ? Gzip.unpack(contents, notes) : contents;
    FileFormat format = FileFormat.of(bytes, notes);
    DataTable table = Sentinels.blank(format.read(bytes, options, notes), options, notes);
    Timeline timeline = Timeline.of(table, options, notes);
    List<Column> state = StateColumns.choose(timeline, options, expected, notes);
    return new DataFile(format.description() + (packed ? ", gzipped" : ""), timeline, state, notes);
  }

  private static byte[] bytes(Path file) {
    return InputFile.read(file, Limits.BYTES)
        .orElseThrow(() -> Limits.tooManyBytes(new Notes(file.toString())));
  }
}
