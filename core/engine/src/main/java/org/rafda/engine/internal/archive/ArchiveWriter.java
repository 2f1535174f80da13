package org.rafda.engine.internal.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.NpyHeader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Stored;
import org.rafda.engine.OutputFiles;

/**
 * Writes a stored object to a file. Equal objects give equal bytes.
 *
 * @param prefix what the object's keys start with; empty at the top
 */
public record ArchiveWriter(
    String prefix, Map<String, String> manifest, Map<String, OutputFiles.Contents> entries)
    implements ArrayWriter {
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  /** Writes {@code root}, atomically. Names that start with {@code rafda.} are the engine's. */
  public static void write(Path file, Stored root) {
    ArchiveWriter writer = new ArchiveWriter("", new LinkedHashMap<>(), new LinkedHashMap<>());
    writer.entries.put(Manifest.ENTRY, out -> out.write(Manifest.write(writer.manifest)));
    writer.text(Manifest.VERSION_KEY, Manifest.VERSION);
    writer.add(root);
    OutputFiles.write(file, writer::zip);
  }

  @Override
  public void number(String name, double value) {
    boolean whole = Double.compare(value, (int) value) == 0;
    text(name, whole ? Integer.toString((int) value) : Double.toString(value));
  }

  @Override
  public void text(String name, String value) {
    manifest.put(key(name), value);
  }

  @Override
  public void vector(String name, double[] values) {
    DataArray vector = DataArray.of(name, new int[] {values.length}, i -> values[i]);
    entries.put(key(name) + ".npy", out -> NpyHeader.write(vector, out));
  }

  @Override
  public void matrix(String name, double[][] values) {
    int columns = values.length == 0 ? 0 : values[0].length;
    if (Arrays.stream(values).anyMatch(row -> row.length != columns)) {
      throw new IllegalArgumentException("the rows of a matrix must be of one length");
    }
    int[] shape = {values.length, columns};
    DataArray matrix = DataArray.of(name, shape, i -> values[i / columns][i % columns]);
    entries.put(key(name) + ".npy", out -> NpyHeader.write(matrix, out));
  }

  @Override
  public void part(String name, Stored part) {
    new ArchiveWriter(key(name) + "/", manifest, entries).add(part);
  }

  private void add(Stored stored) {
    text(Manifest.FORMAT_KEY, stored.format());
    stored.write(this);
  }

  private String key(String name) {
    String key = prefix + name;
    boolean written = manifest.containsKey(key) || entries.containsKey(key + ".npy");
    if (written || !name.matches("[\\w-][\\w.-]*")) {
      throw new IllegalArgumentException("'" + key + "' is not a valid name, or is written twice");
    }
    return key;
  }

  private void zip(OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.NO_COMPRESSION); // Weights do not compress, and loading must be quick.
      for (Map.Entry<String, OutputFiles.Contents> entry : entries.entrySet()) {
        ZipEntry header = new ZipEntry(entry.getKey());
        header.setTimeLocal(ENTRY_TIME);
        zip.putNextEntry(header);
        entry.getValue().writeTo(zip);
      }
    }
  }
}
