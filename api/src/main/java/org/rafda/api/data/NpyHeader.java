package org.rafda.api.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * What opens a NumPy {@code .npy} array, in a model file or a data file: the type, order and shape
 * of the values that follow. The message of each {@link IOException} is a clause for the user.
 */
public final class NpyHeader {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int PREAMBLE_BYTES = 10;
  private static final int ALIGNMENT = 64;
  private static final int MAX_LENGTH = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr':'([^']*)'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order':(True|False)");

  /** A tuple of at most 64 lengths. Python 2 wrote long integers with an L. */
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\(((?:\\d+L?(?:,|(?=\\)))){0,64})\\)");

  private static final int CHUNK_VALUES = 1 << 13;

  private final String text;

  private NpyHeader(String text) {
    this.text = text.replace('"', '\'').replace(" ", "");
  }

  /** Reads a header, and leaves the stream at the first value. */
  public static NpyHeader read(InputStream in) throws IOException {
    if (!new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
      throw new IOException("it is not a .npy array");
    }
    int version = next(in, 2).get();
    if (version < 1 || version > 3) {
      throw new IOException("its .npy version is " + version + ", and 1 to 3 are known");
    }
    int length = version == 1 ? Short.toUnsignedInt(next(in, 2).getShort()) : next(in, 4).getInt();
    if (length < 0 || length > MAX_LENGTH) {
      throw corrupt();
    }
    return new NpyHeader(new String(next(in, length).array(), StandardCharsets.ISO_8859_1));
  }

  /** Writes an array as {@code numpy.save} writes doubles, and leaves the stream open. */
  public static void write(DataArray array, OutputStream out) throws IOException {
    StringJoiner tuple = new StringJoiner(", ", "(", array.shape().length == 1 ? ",)" : ")");
    Arrays.stream(array.shape()).forEach(length -> tuple.add(Integer.toString(length)));
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': " + tuple + ", }";
    text += " ".repeat(Math.floorMod(-(PREAMBLE_BYTES + text.length() + 1), ALIGNMENT)) + "\n";
    String length = "" + (char) (text.length() & 0xff) + (char) (text.length() >> 8);
    out.write((MAGIC + "\1\0" + length + text).getBytes(StandardCharsets.ISO_8859_1));
    int size = (int) array.size();
    ByteBuffer chunk = ByteBuffer.allocate(Double.BYTES * Math.min(size, CHUNK_VALUES));
    for (int position = 0; position < size; ) {
      for (chunk.clear().order(ByteOrder.LITTLE_ENDIAN);
          chunk.hasRemaining() && position < size; ) {
        chunk.putDouble(array.value(position++));
      }
      out.write(chunk.array(), 0, chunk.position());
    }
  }

  /** Returns the type of the values, or throws if they are not real numbers. */
  public ElementType type() throws IOException {
    if (text.contains("'descr':[")) {
      throw new IOException("it is a structured array; save its fields with numpy.savez");
    }
    return ElementType.parse(find(TYPE));
  }

  /** Tells whether the first index runs fastest. */
  public boolean columnMajor() throws IOException {
    return find(ORDER).equals("True");
  }

  /** Returns the length of each axis. */
  public int[] shape() throws IOException {
    // The cast stops at the largest int.
    return Arrays.stream(find(SHAPE).split("[L,]+"))
        .filter(length -> !length.isEmpty())
        .mapToInt(length -> (int) Double.parseDouble(length))
        .toArray();
  }

  private String find(Pattern entry) throws IOException {
    return entry.matcher(text).results().findFirst().orElseThrow(NpyHeader::corrupt).group(1);
  }

  private static ByteBuffer next(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new IOException("it is truncated within its .npy header");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static IOException corrupt() {
    return new IOException("its .npy header is corrupt");
  }
}
