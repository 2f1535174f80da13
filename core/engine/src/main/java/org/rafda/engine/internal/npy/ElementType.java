package org.rafda.engine.internal.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A real NumPy element type: its kind (float, signed, unsigned, ...), size and byte order. */
record ElementType(char kind, int bytes, ByteOrder order) {

  static ElementType parse(String name) throws NpyFormatException {
    String code = name.length() < 3 ? name : name.substring(1);
    ByteOrder order = name.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (code.startsWith("M8") || code.startsWith("m8")) {
      return new ElementType('M', 8, order); // Dates and durations are counts of their unit.
    }
    return switch (code) {
      case "f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1" ->
          new ElementType(code.charAt(0), code.charAt(1) - '0', order);
      default ->
          throw new NpyFormatException(
              "it holds "
                  + describe(code)
                  + " ('"
                  + name
                  + "'); save real numbers, as in numpy.save(file, x.astype(float))",
              true);
    };
  }

  /** Converts all that remains of {@code source} into {@code target}, from {@code offset} on. */
  void decode(ByteBuffer source, double[] target, int offset) {
    source.order(order);
    int count = source.remaining() / bytes;
    if (kind == 'f' && bytes == 8) {
      source.asDoubleBuffer().get(target, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      target[offset + i] = next(source);
    }
  }

  private double next(ByteBuffer source) {
    long bits =
        switch (bytes) {
          case 1 -> source.get();
          case 2 -> source.getShort();
          case 4 -> source.getInt();
          default -> source.getLong();
        };
    return switch (kind) {
      case 'f' -> bytes == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
      case 'u' -> bits < 0 ? (double) bits + Math.scalb(1.0, 8 * bytes) : (double) bits;
      case 'M' -> bits == Long.MIN_VALUE ? Double.NaN : (double) bits;
      default -> (double) bits;
    };
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static String describe(String code) {
    if (code.contains("O")) {
      return "pickled Python objects";
    }
    if (code.startsWith("c")) {
      return "complex numbers";
    }
    return code.startsWith("U") || code.startsWith("S") ? "text" : "an unknown type";
  }
}
