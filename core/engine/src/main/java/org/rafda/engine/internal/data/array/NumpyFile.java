package org.rafda.engine.internal.data.array;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.npy.NpyArray;
import org.rafda.engine.internal.npy.NpyFormatException;
import org.rafda.engine.internal.npy.NpyReader;
import org.rafda.engine.internal.words.Words;

/** Reads the arrays of {@code numpy.save} and {@code numpy.savez}. */
public final class NumpyFile {
  private static final String SUFFIX = ".npy";

  private NumpyFile() {}

  /** Reads a {@code .npy} file. */
  public static DataTable readArray(byte[] bytes, ReadOptions options, Notes notes) {
    try {
      NpyArray array = NpyReader.read(new ByteArrayInputStream(bytes), Limits.VALUES);
      return new ArrayTable(options, notes).of(List.of(new Variable("", array)));
    } catch (IOException e) {
      throw notes.error(e.getMessage() + ".");
    }
  }

  /** Reads a {@code .npz} file. */
  public static DataTable readArchive(byte[] bytes, ReadOptions options, Notes notes) {
    List<Variable> variables = new ArrayList<>();
    long room = Limits.VALUES;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Optional<Variable> variable = variable(zip, entry.getName(), room, notes);
        if (variable.isPresent()) {
          variables.add(variable.get());
          room -= variable.get().array().values().length;
        }
        room -= zip.skip(room * Double.BYTES + 1) / Double.BYTES;
        if (zip.read() >= 0) {
          throw Limits.tooManyBytes(notes);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw notes.error("the archive is truncated or corrupt (" + e.getMessage() + ").");
    }
    if (!hasDirectory(bytes)) {
      throw notes.error("the archive is truncated: its table of contents is missing.");
    }
    return new ArrayTable(options, notes).of(variables);
  }

  private static Optional<Variable> variable(InputStream in, String entry, long room, Notes notes)
      throws IOException {
    if (!entry.endsWith(SUFFIX)) {
      throw notes.error(
          "this zip archive holds "
              + Words.quote(entry)
              + ", so it is not a .npz file of data. Unpack it, or export a spreadsheet as CSV.");
    }
    String name = entry.substring(0, entry.length() - SUFFIX.length());
    try {
      return Optional.of(new Variable(name, NpyReader.read(in, room)));
    } catch (NpyFormatException e) {
      if (!e.notNumeric()) {
        throw notes.error("array " + Words.quote(name), e.getMessage() + ".");
      }
      notes.warn("array " + Words.quote(name) + " is left out, as " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  /** A stream of entries ends quietly if it is cut between two, so look for the closing record. */
  private static boolean hasDirectory(byte[] bytes) {
    int tail = Math.min(bytes.length, (1 << 16) + 22);
    return new String(bytes, bytes.length - tail, tail, StandardCharsets.ISO_8859_1)
        .contains("PK\5\6");
  }
}
