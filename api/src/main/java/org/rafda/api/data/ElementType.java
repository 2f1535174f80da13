package org.rafda.api.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a binary file stores a real number.
 *
 * @param kind as in NumPy: 'f' for floats, 'i' and 'u' for signed and unsigned integers, 'b' for
 *     booleans, 'M' for dates and 'm' for durations
 * @param bytes 1, 2, 4 or 8
 * @param order that of the bytes
 * @param multiple how many of the unit a date or a duration counts in
 * @param unit NumPy's name for that unit, such as "ms"; empty for a plain number
 */
public record ElementType(char kind, int bytes, ByteOrder order, int multiple, String unit) {
  private static final Pattern TIME =
      Pattern.compile("[Mm]8(?:\\[(\\d{1,9})?(Y|M|W|D|h|m|s|ms|us|ns|ps|fs|as)])?");

  /** Floats ('f'), or signed ('i') or unsigned ('u') integers, of 1, 2, 4 or 8 bytes. */
  public static ElementType of(char kind, int bytes, ByteOrder order) {
    return new ElementType(kind, bytes, order, 1, "");
  }

  static ElementType parse(String name) throws IOException {
    String code = name.length() < 3 ? name : name.substring(1);
    ByteOrder order = name.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Matcher time = TIME.matcher(code);
    if (time.matches()) {
      int multiple = Integer.parseInt(Objects.requireNonNullElse(time.group(1), "1"));
      String unit = Objects.requireNonNullElse(time.group(2), "");
      return new ElementType(code.charAt(0), 8, order, multiple, unit);
    }
    return switch (code) {
      case "f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1" ->
          of(code.charAt(0), code.charAt(1) - '0', order);
      default ->
          throw new IOException(
              "it holds %s ('%s'); save real numbers, as in numpy.save(file, x.astype(float))"
                  .formatted(describe(code), name));
    };
  }

  /** What the decoded values stand for. */
  public DataArray.Meaning meaning() {
    if (unit.isEmpty()) {
      return DataArray.Meaning.NUMBERS;
    }
    return kind == 'M' ? DataArray.Meaning.DATES : DataArray.Meaning.DURATIONS;
  }

  /** Converts all that remains of {@code source} into {@code target}, from {@code offset} on. */
  public void decode(ByteBuffer source, double[] target, int offset) {
    source.order(order);
    int count = source.remaining() / bytes;
    if (kind == 'f' && bytes == 8) {
      source.asDoubleBuffer().get(target, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      target[offset + i] = get(source, source.position() + i * bytes);
    }
  }

  /** The value that starts at a byte of a buffer, which is given this type's byte order. */
  public double get(ByteBuffer source, int at) {
    source.order(order);
    long bits =
        switch (bytes) {
          case 1 -> source.get(at);
          case 2 -> source.getShort(at);
          case 4 -> source.getInt(at);
          default -> source.getLong(at);
        };
    return switch (kind) {
      case 'f' ->
          bytes == 8
              ? Double.longBitsToDouble(bits)
              : bytes == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
      case 'u' -> bits < 0 ? (double) bits + Math.scalb(1.0, 8 * bytes) : (double) bits;
      case 'M', 'm' -> bits == Long.MIN_VALUE ? Double.NaN : seconds((double) bits * multiple);
      default -> (double) bits;
    };
  }

  private double seconds(double count) {
    return switch (unit) {
      case "Y" -> months(12 * count);
      case "M" -> months(count);
      case "W" -> count * 604_800;
      case "D" -> count * 86_400;
      case "h" -> count * 3600;
      case "m" -> count * 60;
      case "", "s" -> count;
      default -> count / Math.pow(1000, 1 + "munpfa".indexOf(unit.charAt(0)));
    };
  }

  /** A duration counts months of the mean length, and a date those of the calendar. */
  private double months(double count) {
    return kind == 'M' && Math.abs(count) < 1e9
        ? 86_400.0 * (double) LocalDate.EPOCH.plusMonths((long) count).toEpochDay()
        : count * 2_629_746;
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
    if (code.equals("f12") || code.equals("f16")) {
      return "long doubles, whose layout depends on the machine that wrote them";
    }
    if (code.startsWith("c")) {
      return "complex numbers";
    }
    return code.startsWith("U") || code.startsWith("S") ? "text" : "an unknown type";
  }
}
