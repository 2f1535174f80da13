package org.rafda.engine.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import org.rafda.engine.internal.data.array.Alignment;
import org.rafda.engine.internal.data.array.ArrayTable;
import org.rafda.engine.internal.data.layout.Layouts;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.files.InputFile;

/** Reads data files of any supported format, under one set of the user's options. */
public final class DataReader {
  private static final String NOT_JOINED =
      "its one row is a trajectory by itself. Files are joined if they have the same columns, coordinates and units, and times that follow one another.";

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
    return read(List.of(file), Optional.empty(), rows -> true).get(0);
  }

  /**
   * Reads files with the columns of a model, or else of the first. Those that continue one another
   * in time become one.
   *
   * @param standsAlone tells by its rows whether a file is wanted by itself; if all are, none is
   *     joined
   */
  public List<DataFile> read(
      List<Path> files, Optional<ExpectedColumns> expected, IntPredicate standsAlone) {
    List<DataFile> read = new ArrayList<>();
    for (FileTable table : tables(files, expected, standsAlone)) {
      read.add(
          interpret(table, expected.or(() -> read.stream().findFirst().map(ExpectedColumns::of))));
    }
    return read;
  }

  /** Reads the contents of a file that messages will call {@code source}. */
  public DataFile read(String source, byte[] contents) {
    Notes notes = new Notes(source);
    FileFormats.Read read = table(contents, Alignment.NONE, List.of(), notes);
    return interpret(
        FileTable.of(read.format(), read.table(), Optional.empty(), options, notes),
        Optional.empty());
  }

  private List<FileTable> tables(
      List<Path> files, Optional<ExpectedColumns> expected, IntPredicate standsAlone) {
    Alignment together =
        expected
            .map(columns -> new Alignment(columns.metadata(), columns.owner()))
            .orElse(Alignment.NONE);
    List<String> wanted = expected.map(ExpectedColumns::names).orElse(List.of());
    List<FileTable> tables = new ArrayList<>();
    DataTable first = null;

    Notes notes = new Notes("");
    try {
      for (Path file : files) {
        Notes own = new Notes(InputFile.name(file));
        notes = own;
        byte[] contents = InputFile.read(file, in -> Contents.read(in, formats, own));
        FileFormats.Read read = table(contents, together, wanted, own);
        Metadata metadata = read.table().metadata(read.table().columns());
        List<String> differences = together.differences(metadata);
        differences.forEach(own::warn);
        if (first == null) {
          first = read.table();
          // A first file that says nothing of itself leaves the others to be held to the model.
          together =
              metadata.variables().isEmpty() ? together : new Alignment(metadata, own.source());
          differences = List.of();
        }
        boolean agrees = files.size() > 1 && differences.isEmpty();
        Optional<DataTable> model = Optional.of(first).filter(table -> agrees);
        tables.add(FileTable.of(read.format(), read.table(), model, options, own));
      }
      if (tables.stream().mapToInt(FileTable::rows).allMatch(standsAlone)) {
        return tables;
      }
      List<FileTable> joined = FileTable.joined(tables).map(List::of).orElse(tables);
      Stream<FileTable> lone =
          joined.stream().filter(part -> part.rows() == 1 && joined.size() > 1);
      lone.findFirst().ifPresent(part -> part.notes().warn(NOT_JOINED));
      return joined;
    } catch (OutOfMemoryError e) {
      throw Limits.tooLittleMemory(notes);
    }
  }

  private FileFormats.Read table(
      byte[] contents, Alignment alignment, List<String> wanted, Notes notes) {
    boolean packed = Contents.isGzip(contents);
    byte[] bytes = packed ? Contents.unpack(contents, formats, notes) : contents;
    Function<List<DataArray>, DataTable> arranging =
        arrays -> new ArrayTable(alignment.apply(arrays, notes), wanted, options, notes).build();
    FileFormats.Read read = formats.read(bytes, arranging, options, notes);
    return new FileFormats.Read(
        read.format() + (packed ? ", gzipped" : ""), Layouts.apply(read.table(), options, notes));
  }

  private DataFile interpret(FileTable file, Optional<ExpectedColumns> expected) {
    try {
      return interpret(file.format(), file.table().get(), expected, file.notes());
    } catch (OutOfMemoryError e) {
      throw Limits.tooLittleMemory(file.notes());
    }
  }

  /** Settles the times, the trials, the state and its grid. */
  private DataFile interpret(
      String format, DataTable table, Optional<ExpectedColumns> expected, Notes notes) {
    Timeline own = Timeline.of(Sentinels.blank(table, options, notes), options, notes);
    Timeline timeline =
        expected.map(columns -> own.in(columns.unit(), columns.interval())).orElse(own);
    List<Column> inputs = StateColumns.inputs(timeline.table(), options, notes);
    for (Column input : inputs) {
      if (timeline.roles().get(input.number()) != ColumnRole.TIME) {
        timeline.roles().put(input.number(), ColumnRole.INPUT);
      }
    }
    List<Column> state = StateColumns.choose(timeline, options, expected, notes);
    boolean ordered = expected.isPresent() && !options.has(ReadOption.COLUMNS);
    Optional<StateGrid> grid = StateGrid.of(state, ordered, timeline.table(), options, notes);
    for (ReadOption option : options.values().keySet()) {
      if (!notes.hasDecided(option) && !option.isForTheFit()) {
        notes.warn(option.flag() + " has nothing to act on in this file.");
      }
    }
    return new DataFile(
        format, timeline, grid.map(StateGrid::columns).orElse(state), inputs, grid, notes);
  }
}
