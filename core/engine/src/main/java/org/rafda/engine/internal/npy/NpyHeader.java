package org.rafda.engine.internal.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The Python dictionary that opens a {@code .npy} file: element type, order and shape. */
final class NpyHeader {
  static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_LENGTH = 1 << 16;
  private static final int MAX_AXES = 64;

  private final String text;

  private NpyHeader(String text) {
    this.text = text.replace('"', '\'').replace(" ", "");
  }

  static NpyHeader read(InputStream in) throws IOException {
    if (!new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
      throw new NpyFormatException("it is not a .npy array");
    }
    int version = next(in, 2).get();
    if (version < 1 || version > 3) {
      throw new NpyFormatException("its .npy version is " + version + ", and 1 to 3 are known");
    }
    int length = version == 1 ? Short.toUnsignedInt(next(in, 2).getShort()) : next(in, 4).getInt();
    if (length < 0 || length > MAX_LENGTH) {
      throw corrupt();
    }
    return new NpyHeader(new String(next(in, length).array(), StandardCharsets.ISO_8859_1));
  }

  /** NumPy's name for the element type, such as {@code <f8}. */
  String type() throws NpyFormatException {
    if (text.contains("'descr':[")) {
      throw new NpyFormatException(
          "it is a structured array; save its fields with numpy.savez", true);
    }
    return between("'descr':'", '\'');
  }

  boolean columnMajor() throws NpyFormatException {
    boolean columnMajor = text.contains("'fortran_order':True");
    if (!columnMajor && !text.contains("'fortran_order':False")) {
      throw corrupt();
    }
    return columnMajor;
  }

  int[] shape() throws NpyFormatException {
    // Python 2 wrote long integers with an L.
    String[] lengths = between("'shape':(", ')').replace("L", "").split(",", -1);
    int axes = lengths[lengths.length - 1].isEmpty() ? lengths.length - 1 : lengths.length;
    if (axes > MAX_AXES) {
      throw corrupt();
    }
    int[] shape = new int[axes];
    for (int axis = 0; axis < axes; axis++) {
      try {
        shape[axis] = (int) Math.min(Long.parseLong(lengths[axis]), Integer.MAX_VALUE);
      } catch (NumberFormatException e) {
        throw corrupt();
      }
      if (lengths[axis].startsWith("-")) {
        throw corrupt();
      }
    }
    return shape;
  }

  private String between(String opening, char closing) throws NpyFormatException {
    int start = text.indexOf(opening);
    int end = start < 0 ? -1 : text.indexOf(closing, start + opening.length());
    if (end < 0) {
      throw corrupt();
    }
    return text.substring(start + opening.length(), end);
  }

  private static ByteBuffer next(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new NpyFormatException("it is truncated within its .npy header");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static NpyFormatException corrupt() {
    return new NpyFormatException("its .npy header is corrupt");
  }
}
