package org.rafda.engine.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.data.DataFormat;
import org.rafda.engine.internal.data.layout.Layouts;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.files.InputFile;

/** Reads data files of any supported format, under one set of the user's options. */
public final class DataReader {
  private final ReadOptions options;
  private final FileFormats formats;

  /** A reader of text and of some formats, which decides whatever the options leave open. */
  public DataReader(ReadOptions options, Map<String, DataFormat> plugins) {
    this.formats = new FileFormats(plugins);
    this.options = options;
  }

  /**
   * Reads a file, or standard input if it is {@code -}.
   *
   * @throws InvalidInputException if it is absent, broken, ambiguous, too large or of another
   *     format
   */
  public DataFile read(Path file) {
    return read(file, Optional.empty());
  }

  /** Reads a file that must have the columns of a model, or of another file. */
  public DataFile read(Path file, ExpectedColumns expected) {
    return read(file, Optional.of(expected));
  }

  /** Reads the contents of a file that messages will call {@code source}. */
  public DataFile read(String source, byte[] contents) {
    return read(contents, Optional.empty(), new Notes(source));
  }

  private DataFile read(Path file, Optional<ExpectedColumns> expected) {
    Notes notes = new Notes(InputFile.name(file));
    try {
      return read(InputFile.read(file, in -> Contents.read(in, formats, notes)), expected, notes);
    } catch (OutOfMemoryError e) {
      throw Limits.tooLittleMemory(notes);
    }
  }

  private DataFile read(byte[] contents, Optional<ExpectedColumns> expected, Notes notes) {
    boolean packed = Contents.isGzip(contents);
    byte[] bytes = packed ? Contents.unpack(contents, formats, notes) : contents;
    FileFormats.Read read = formats.read(bytes, options, notes);
    DataTable table = Layouts.apply(read.table(), options, notes);
    Timeline timeline =
        Timeline.of(Sentinels.blank(table, options, notes), options, notes)
            .in(expected.map(ExpectedColumns::unit).orElse(""));
    List<Column> inputs = StateColumns.inputs(timeline.table(), options, notes);
    inputs.forEach(
        column ->
            timeline
                .roles()
                .compute(
                    column.number(),
                    (number, role) -> role == ColumnRole.TIME ? role : ColumnRole.INPUT));
    List<Column> state = StateColumns.choose(timeline, options, expected, notes);
    Optional<StateGrid> grid =
        StateGrid.of(
            state,
            expected.isPresent() && !options.has(ReadOption.COLUMNS),
            timeline.table(),
            options,
            notes);
    for (ReadOption option : options.values().keySet()) {
      if (!notes.hasDecided(option) && !option.isForTheFit()) {
        notes.warn(option.flag() + " has nothing to act on in this file.");
      }
    }
    return new DataFile(
        read.format() + (packed ? ", gzipped" : ""),
        timeline,
        grid.map(StateGrid::columns).orElse(state),
        inputs,
        grid,
        notes);
  }
}
