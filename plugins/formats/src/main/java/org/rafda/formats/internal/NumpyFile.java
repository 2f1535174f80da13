package org.rafda.formats.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.ElementType;
import org.rafda.api.data.NpyHeader;

/** Reads the files of {@code numpy.save} and {@code numpy.savez}. */
final class NumpyFile {
  private static final String SUFFIX = ".npy";

  private NumpyFile() {}

  /** Returns the array in the bytes of a file, without copying them. */
  static DataArray array(String name, byte[] bytes) throws IOException {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    NpyHeader header = NpyHeader.read(in);
    ElementType type = header.type();
    ByteBuffer data = ByteBuffer.wrap(bytes, bytes.length - in.available(), in.available()).slice();
    IntToDoubleFunction stored = i -> type.get(data, i * type.bytes());
    DataArray array =
        header.columnMajor()
            ? DataArray.ofColumnMajor(name, header.shape(), stored)
            : DataArray.of(name, header.shape(), stored);
    int found = data.limit() / type.bytes();
    if (found < array.size()) {
      throw new IOException(
          "it is truncated after " + found + " of " + (long) array.size() + " values");
    }
    return array.withMeaning(type.meaning());
  }

  static List<DataArray> archive(byte[] bytes, Consumer<String> warnings) throws IOException {
    Zip zip = new Zip(bytes);
    if (zip.size() > DataFormat.MOST_BYTES) {
      throw new IOException(DataFormat.TOO_MANY_BYTES);
    }
    List<DataArray> arrays = new ArrayList<>();
    for (String entry : zip.names()) {
      if (!entry.endsWith(SUFFIX)) {
        String other =
            "this zip archive holds '%s', so it is not a .npz file of data. Unpack it, or save a spreadsheet as .xlsx or CSV.";
        String sheets = "it is an OpenDocument file. Save it as .xlsx or CSV.";
        throw new IOException(zip.names().contains("mimetype") ? sheets : other.formatted(entry));
      }
      String name = entry.substring(0, entry.length() - SUFFIX.length());
      try (InputStream in = zip.open(entry)) {
        byte[] unpacked = in.readAllBytes();
        if (isReal(name, NpyHeader.read(new ByteArrayInputStream(unpacked)), warnings)) {
          arrays.add(array(name, unpacked));
        }
      } catch (IOException e) {
        throw new IOException("array '" + name + "': " + e.getMessage(), e);
      }
    }
    return arrays;
  }

  static void writeArchive(List<DataArray> arrays, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.BEST_SPEED);
      Set<String> taken = new HashSet<>();
      for (DataArray array : arrays) {
        ZipEntry entry = new ZipEntry(ResultFormat.unique(array.name(), taken) + SUFFIX);
        entry.setTime(0); // The same results give the same bytes.
        zip.putNextEntry(entry);
        NpyHeader.write(array, zip);
      }
    }
  }

  private static boolean isReal(String name, NpyHeader header, Consumer<String> warnings) {
    try {
      var unused = header.type();
      return true;
    } catch (IOException e) {
      warnings.accept("array '" + name + "' is left out, as " + e.getMessage() + ".");
      return false;
    }
  }
}
