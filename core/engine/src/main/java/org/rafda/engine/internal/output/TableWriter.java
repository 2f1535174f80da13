package org.rafda.engine.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.files.AtomicFile;
import org.rafda.engine.internal.files.CsvCells;

/** Writes a table as its file's name asks, or prints it as CSV. */
public final class TableWriter {
  /** The endings of formats that are not delimited text, and must never be given to it. */
  private static final String OTHER_FORMATS =
      "nc4?|(net)?cdf|h5|hdf[45]?|he5|mat|np[yz]|xls[xmb]?|ods|parquet|pq|feather|arrow|pkl|pickle"
          + "|rds|rda(ta)?|gri?b2?|zarr|dta|sav|sqlite3?|db|jsonl?|xml|ya?ml|html?|docx?|tex"
          + "|zip|tar|tgz|bz2|xz|zst|7z|png|jpe?g|tiff?|svg|pdf|rafda";

  private TableWriter() {}

  /**
   * Writes a file, whole or not at all, and warns if its format loses part of a field's results.
   */
  public static void write(
      Tabular table, Path file, List<DataWriter> writers, Consumer<String> warnings) {
    String whole = file.toString().toLowerCase(Locale.ROOT);
    String name = whole.replaceFirst("\\.gz$", "");
    DataWriter writer =
        writers.stream()
            .filter(each -> each.endings().stream().anyMatch(name::endsWith))
            .findFirst()
            .orElse(null);
    if (writer == null && name.matches(".*\\.(" + OTHER_FORMATS + ")")) {
      throw new InvalidInputException(
          "%s: that format is not written. End the name with one of .csv, .tsv, %s; and then with .gz to pack it."
              .formatted(
                  file,
                  String.join(
                      ", ", writers.stream().flatMap(each -> each.endings().stream()).toList())));
    }
    List<DataArray> arrays =
        writer == null
            ? List.of()
            : arrays(table, writer.layout(), text -> warnings.accept(file + text));
    AtomicFile.write(
        file,
        bytes -> {
          try (OutputStream out = name.equals(whole) ? bytes : new GZIPOutputStream(bytes)) {
            if (writer == null) {
              new Csv(
                      text -> out.write(text.getBytes(StandardCharsets.UTF_8)),
                      name.endsWith(".tsv") ? "\t" : ",")
                  .write(table);
            } else {
              writer.write(arrays, out);
            }
          }
        });
  }

  private static List<DataArray> arrays(
      Tabular table, DataWriter.Layout layout, Consumer<String> warnings) {
    List<DataArray> shaped = table.arrays(layout).orElse(List.of());
    if (!shaped.isEmpty() && layout == DataWriter.Layout.ONE_ARRAY) {
      table
          .furtherArrays()
          .ifPresent(
              options ->
                  warnings.accept(
                      " holds one array, without what "
                          + options
                          + " adds. Name a .npz file to keep that too."));
      return shaped.subList(0, 1);
    }
    if (!shaped.isEmpty()) {
      return shaped;
    }
    List<String> header = table.header();
    int width = header.size();
    Matrix matrix = new Matrix();
    table.write(matrix);
    if (matrix.hasWords) {
      warnings.accept(" holds numbers alone, without the names. Write CSV to keep those.");
    }
    double[] values = matrix.values.build().toArray();
    int rows = values.length / width;
    return layout == DataWriter.Layout.ONE_ARRAY
        ? List.of(DataArray.of("", new int[] {rows, width}, position -> values[position]))
        : IntStream.range(0, width)
            .mapToObj(
                v ->
                    DataArray.of(header.get(v), new int[] {rows}, row -> values[row * width + v])
                        .withAxes(List.of("row")))
            .toList();
  }

  /**
   * Prints CSV. The header waits for the first line, so that a refusal prints nothing. If the
   * stream is closed, as by {@code head}, it stops making lines and returns.
   */
  public static void print(Tabular table, PrintWriter out) {
    try {
      new Csv(
              text -> {
                if (out.append(text).checkError()) {
                  throw new IOException("the stream is closed");
                }
              },
              ",")
          .write(table);
    } catch (IOException e) {
      // The stream keeps the error, for its owner to tell a reader that left from lost output.
    }
  }

  private interface Sink {
    void take(String text) throws IOException;
  }

  /** Carries a failure to write through the body, apart from any failure of the body's own. */
  private static final class Unwritten extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final IOException failure;

    Unwritten(IOException failure) {
      super(failure);
      this.failure = failure;
    }
  }

  /** Passes text on when there is enough of it, or it has waited long enough. */
  private static final class Csv implements Tabular.Lines {
    private static final int CHUNK = 1 << 13;
    private static final long PATIENCE_NANOS = 100_000_000;

    private final Sink sink;
    private final String delimiter;
    private final StringBuilder text = new StringBuilder();
    private long passed = System.nanoTime();
    private int cells;

    Csv(Sink sink, String delimiter) {
      this.delimiter = delimiter;
      this.sink = sink;
    }

    void write(Tabular table) throws IOException {
      text.append(String.join(delimiter, table.header().stream().map(CsvCells::text).toList()))
          .append('\n');
      try {
        table.write(this);
      } catch (Unwritten e) {
        throw e.failure;
      }
      sink.take(text.toString());
    }

    @Override
    public void add(double value) {
      cell(CsvCells.number(value));
    }

    @Override
    public void add(Label label) {
      cell(CsvCells.text(label.text()));
    }

    private void cell(String cell) {
      text.append(cells++ == 0 ? "" : delimiter).append(cell);
    }

    @Override
    public void end() {
      // A lone empty cell is quoted, or every reader would skip it as a blank line.
      boolean blank = text.length() == 0 || text.charAt(text.length() - 1) == '\n';
      text.append(blank ? "\"\"\n" : "\n");
      cells = 0;
      if (text.length() >= CHUNK || System.nanoTime() - passed > PATIENCE_NANOS) {
        try {
          sink.take(text.toString());
        } catch (IOException e) {
          throw new Unwritten(e);
        }
        text.setLength(0);
        passed = System.nanoTime();
      }
    }
  }

  /** Keeps the numbers, since a file of arrays starts with their shapes. */
  private static final class Matrix implements Tabular.Lines {
    private final DoubleStream.Builder values = DoubleStream.builder();
    private boolean hasWords;

    @Override
    public void add(double value) {
      values.add(value);
    }

    @Override
    public void add(Label label) {
      hasWords |= Double.isNaN(label.number()) && !label.text().isEmpty();
      add(label.number());
    }

    @Override
    public void end() {
      // Every line is as long as the header.
    }
  }
}
