package org.rafda.engine.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.internal.data.table.Label;

/** Writes a table as its file's name asks, or prints it as CSV. */
public final class TableWriter {
  /** The endings of formats that are not delimited text, and must never be given to it. */
  private static final String OTHER_FORMATS =
      "nc4?|(net)?cdf|h5|hdf[45]?|he5|mat|np[yz]|xls[xmb]?|ods|parquet|pq|feather|arrow|pkl|pickle"
          + "|rds|rda(ta)?|gri?b2?|zarr|dta|sav|sqlite3?|db|jsonl?|xml|ya?ml|html?|docx?|tex"
          + "|zip|tar|tgz|bz2|xz|zst|7z|png|jpe?g|tiff?|svg|pdf|rafda";

  /** The arrays that come only by request, and so would be missed. */
  private static final Set<String> ASKED_FOR = Set.of("p05", "time");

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
      List<String> endings = writers.stream().flatMap(each -> each.endings().stream()).toList();
      throw new InvalidInputException(
          "%s: that format is not written. End the name with one of .csv, .tsv, %s; and then with .gz to pack it."
              .formatted(file, String.join(", ", endings)));
    }
    List<DataArray> arrays =
        writer == null
            ? List.of()
            : arrays(table, writer.layout(), text -> warnings.accept(file + text));
    OutputFiles.write(
        file,
        bytes -> {
          try (OutputStream out = name.equals(whole) ? bytes : new GZIPOutputStream(bytes)) {
            if (writer == null) {
              Csv.write(
                  table, name.endsWith(".tsv") ? "\t" : ",", new OutputStreamWriter(out, UTF_8));
            } else {
              writer.write(arrays, out);
            }
          }
        });
  }

  private static List<DataArray> arrays(
      Tabular table, DataWriter.Layout layout, Consumer<String> warnings) {
    List<DataArray> shaped = table.arrays(layout);
    if (shaped.isEmpty()) {
      return columns(table, layout, warnings);
    } else if (layout != DataWriter.Layout.ONE_ARRAY) {
      return shaped;
    }
    if (shaped.stream().map(DataArray::name).anyMatch(ASKED_FOR::contains)) {
      warnings.accept(
          " holds one array, without what --members or --times adds. Name a .npz file to keep that too.");
    }
    return shaped.subList(0, 1);
  }

  private static List<DataArray> columns(
      Tabular table, DataWriter.Layout layout, Consumer<String> warnings) {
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

  /** Prints CSV. If the stream is closed, as by {@code head}, it stops making lines and returns. */
  public static void print(Tabular table, PrintWriter out) {
    try {
      Csv.write(table, ",", out);
    } catch (IOException e) {
      // The stream keeps the error, for its owner to tell a reader that left from lost output.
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
