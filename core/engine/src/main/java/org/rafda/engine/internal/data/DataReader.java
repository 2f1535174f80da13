package org.rafda.engine.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.rafda.api.data.DataFormat;
import org.rafda.engine.internal.data.array.Alignment;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.time.FileSequence;
import org.rafda.engine.internal.data.time.Timeline;
import org.rafda.engine.internal.files.InputFile;

/**
 * Reads text, and files in the plugins' formats. It decides whatever the user's options leave open.
 *
 * @param plugins the formats by their descriptions, in the order in which they are asked
 */
public record DataReader(ReadOptions options, Map<String, DataFormat> plugins) {
  /**
   * Reads files with the columns of a model, or else of the first. Those that continue one another
   * in time become one. The name {@code -} is standard input.
   *
   * @param standsAlone tells by its rows whether a file is wanted by itself; if all are, none is
   *     joined
   */
  public List<DataFile> read(
      List<Path> files, Optional<ExpectedColumns> expected, IntPredicate standsAlone) {
    Alignment alignment =
        expected
            .map(other -> new Alignment(other.metadata(), other.owner(), other.names()))
            .orElse(Alignment.NONE);
    FileSequence sequence = new FileSequence();
    List<DataFile> read = new ArrayList<>();
    Reading reading = new Reading("", options);
    try {
      for (int i = 0; i < files.size(); i++) {
        reading = new Reading(InputFile.name(files.get(i)), options);
        Contents contents = new Contents(new FileFormats(plugins), reading);
        DataTable table = table(InputFile.read(files.get(i), contents::read), alignment, reading);
        sequence.add(table, alignment.check(table));
        alignment = i == 0 ? alignment.following(table) : alignment;
      }
      for (DataTable table : sequence.tables(standsAlone)) {
        reading = table.reading();
        Optional<DataFile> first = read.stream().findFirst();
        read.add(interpret(table, expected.or(() -> first.map(ExpectedColumns::of))));
      }
      return read;
    } catch (OutOfMemoryError e) {
      throw reading.tooLittleMemory();
    }
  }

  /** The table with a row for each time and a column for each variable. */
  DataTable table(byte[] contents, Alignment alignment, Reading reading) {
    DataTable table = new FileFormats(plugins).read(contents, alignment, reading);
    if (table.grid().isPresent()) {
      return table;
    }
    if (options.is(ReadOption.LAYOUT, "long")) {
      return new LongLayout(table).widened();
    }
    if (options.is(ReadOption.LAYOUT, "years")) {
      return YearLayout.unfolded(table);
    }
    if (!options.hasAxis() && !options.has(ReadOption.COLUMNS) && options.grid().isEmpty()) {
      YearLayout.warnIfLikely(table);
    }
    if (options.has(ReadOption.LAYOUT) || !reading.hasDecided(ReadOption.TIME_AXIS)) {
      String layout =
          options.isTransposed()
              ? "rows: a line for each variable"
              : "columns: a line for each time";
      reading.decide(ReadOption.LAYOUT, layout);
    }
    return table;
  }

  /** Settles the times, the trials, the state and its grid. */
  DataFile interpret(DataTable table, Optional<ExpectedColumns> expected) {
    Timeline own = Timeline.of(Sentinels.blank(table));
    Timeline timeline = expected.map(other -> own.in(other.unit(), other.interval())).orElse(own);
    boolean ordered = expected.isPresent() && !options.has(ReadOption.COLUMNS);
    DataFile chosen = new StateColumns(timeline).choose(expected);
    DataFile file = new StateGrid(chosen, chosen.reading()).place(ordered);
    for (ReadOption option : options.values().keySet()) {
      if (!table.reading().hasDecided(option) && !option.isForTheFit()) {
        table.reading().warn("%s has nothing to act on in this file.", option.flag());
      }
    }
    return file;
  }
}
