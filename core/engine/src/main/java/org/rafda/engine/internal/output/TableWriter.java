package org.rafda.engine.internal.output;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.files.AtomicFile;
import org.rafda.engine.internal.files.CsvCells;
import org.rafda.engine.internal.npy.NpyWriter;

/** Writes a table as its file's name asks, or prints it as CSV. */
public final class TableWriter {
  private TableWriter() {}

  /**
   * Writes a file, whole or not at all, and warns if its format loses part of a field's results.
   */
  public static void write(Tabular table, Path file, Consumer<String> warnings) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean single = name.endsWith(".npy");
    Optional<GridArrays> arrays =
        single || name.endsWith(".npz") ? table.arrays() : Optional.empty();
    if (arrays.isPresent()) {
      table
          .furtherArrays()
          .filter(options -> single)
          .ifPresent(
              options ->
                  warnings.accept(
                      file
                          + " holds one array, without what "
                          + options
                          + " adds. Name a .npz file to keep that too."));
      AtomicFile.write(file, single ? arrays.get()::writeFirst : arrays.get()::writeAll);
    } else if (single) {
      Matrix matrix = new Matrix(table.header().size());
      table.write(matrix);
      AtomicFile.write(file, bytes -> NpyWriter.write(bytes, matrix.rows.toArray(double[][]::new)));
    } else {
      AtomicFile.write(
          file,
          bytes -> {
            try (Writer text =
                new OutputStreamWriter(
                    name.endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes,
                    StandardCharsets.UTF_8)) {
              new Csv(text::write).write(table);
            }
          });
    }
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
              })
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
    private final StringBuilder text = new StringBuilder();
    private long passed = System.nanoTime();
    private int cells;

    Csv(Sink sink) {
      this.sink = sink;
    }

    void write(Tabular table) throws IOException {
      text.append(CsvCells.line(table.header())).append('\n');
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
      text.append(cells++ == 0 ? "" : ",").append(cell);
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

  /** Keeps the numbers, since a .npy file starts with its shape. */
  private static final class Matrix implements Tabular.Lines {
    private final List<double[]> rows = new ArrayList<>();
    private final double[] row;
    private int cells;

    Matrix(int width) {
      row = new double[width];
    }

    @Override
    public void add(double value) {
      row[cells++] = value;
    }

    @Override
    public void add(Label label) {
      add(label.number());
    }

    @Override
    public void end() {
      rows.add(row.clone());
      cells = 0;
    }
  }
}
