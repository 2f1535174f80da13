package org.rafda.formats.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.ElementType;

/**
 * Reads the classic NetCDF formats: CDF-1, CDF-2 with its 64-bit offsets, and CDF-5 with 64-bit
 * counts too. A header lists the dimensions and the variables. Each variable's values follow in one
 * piece, but those along the unlimited dimension take turns, a record at a time.
 */
final class ClassicNetcdf {
  /** NumPy's names for the types, which the file numbers from 1. Characters are read as bytes. */
  private static final List<String> TYPES =
      List.of("i1", "u1", "i2", "i4", "f4", "f8", "u1", "u2", "u4", "i8", "u8");

  static final int CHARACTERS = 2;
  static final int DIMENSIONS = 10;
  static final int VARIABLES = 11;
  static final int ATTRIBUTES = 12;

  /** A dimension. The unlimited one has the length 0. */
  private record Dimension(String name, int length) {}

  private record Stored(
      String name, List<Dimension> axes, Attributes attributes, int type, long begin) {
    boolean hasRecords() {
      return !axes.isEmpty() && axes.get(0).length == 0;
    }

    /** The size of one record, or of all the values if it has no records. */
    long bytes() {
      LongStream lengths = axes.stream().skip(hasRecords() ? 1 : 0).mapToLong(Dimension::length);
      return lengths.reduce(element(type).bytes(), Math::multiplyExact);
    }
  }

  private final ByteBuffer file;
  private final int version;

  ClassicNetcdf(byte[] bytes) {
    file = ByteBuffer.wrap(bytes).position(4);
    version = bytes[3];
  }

  List<CfVariable> variables() throws IOException {
    long declared = count();
    List<Dimension> dimensions = list(DIMENSIONS, () -> new Dimension(name(), length()));
    var unused = attributes();
    List<Stored> variables = list(VARIABLES, () -> variable(dimensions));
    List<Stored> inRecords = variables.stream().filter(Stored::hasRecords).toList();
    LongStream sizes = inRecords.stream().mapToLong(Stored::bytes);
    long stride = (inRecords.size() == 1 ? sizes : sizes.map(ClassicNetcdf::padded)).sum();
    // A file that is still being written leaves the number of records open.
    boolean open = declared == -1 && stride > 0;
    long records = open ? (file.limit() - inRecords.get(0).begin) / stride : declared;
    List<CfVariable> found = new ArrayList<>();
    for (Stored variable : variables) {
      DataArray array = view(variable, Math.toIntExact(records), stride);
      if (variable.type != CHARACTERS) {
        found.add(new CfVariable(array, element(variable.type), variable.attributes));
      } else if (variable.axes.size() == 2) {
        found.add(CfVariable.ofCharacters(array));
      }
    }
    return found;
  }

  private DataArray view(Stored variable, int records, long stride) throws IOException {
    int pieces = variable.hasRecords() ? records : 1;
    long end = variable.begin + Math.multiplyExact(pieces - 1, stride) + variable.bytes();
    if (variable.begin < 0 || (pieces > 0 && end > file.limit())) {
      String cause = "it is truncated: the variable '%s' ends at byte %s, and the file has %s";
      throw new IOException(cause.formatted(variable.name, end, file.limit()));
    }
    ElementType type = element(variable.type);
    int count = (int) variable.bytes() / type.bytes();
    IntToDoubleFunction values =
        i -> type.get(file, (int) (variable.begin + i / count * stride) + i % count * type.bytes());
    int[] shape =
        variable.axes.stream().mapToInt(d -> d.length == 0 ? records : d.length).toArray();
    List<String> names = variable.axes.stream().map(Dimension::name).toList();
    return DataArray.of(variable.name, shape, values).withAxes(names);
  }

  private Stored variable(List<Dimension> all) {
    String name = name();
    int rank = length();
    List<Dimension> axes = Stream.generate(() -> all.get(length())).limit(rank).toList();
    Attributes attributes = attributes();
    int type = file.getInt();
    var unused = count(); // Its size, which is wrong for large variables.
    return new Stored(name, axes, attributes, type, version == 1 ? file.getInt() : file.getLong());
  }

  private Attributes attributes() {
    Map<String, Object> values = new HashMap<>();
    var named = list(ATTRIBUTES, () -> Map.entry(name(), attribute(file.getInt())));
    named.forEach(entry -> values.put(entry.getKey(), entry.getValue()));
    return new Attributes(values::get);
  }

  private Object attribute(int code) {
    if (code == CHARACTERS) {
      return name();
    }
    ElementType type = element(code);
    int count = length();
    return new Attributes.Numbers(type, take(Math.multiplyExact(count, type.bytes())), count);
  }

  private <T> List<T> list(int tag, Supplier<T> item) {
    int found = file.getInt();
    int count = length();
    if (found != tag && (found != 0 || count != 0)) {
      throw new IllegalStateException("a list has the tag " + found + ", not " + tag);
    }
    return Stream.generate(item).limit(count).toList();
  }

  private String name() {
    return StandardCharsets.UTF_8.decode(take(length())).toString();
  }

  private ByteBuffer take(int bytes) {
    ByteBuffer taken = file.slice(file.position(), bytes);
    file.position(file.position() + (int) padded(bytes));
    return taken;
  }

  private int length() {
    return (int) Objects.checkIndex(count(), Integer.MAX_VALUE);
  }

  private long count() {
    return version == 5 ? file.getLong() : file.getInt();
  }

  private static long padded(long bytes) {
    return (bytes + 3) / 4 * 4;
  }

  private static ElementType element(int code) {
    String name = TYPES.get(code - 1);
    return ElementType.of(name.charAt(0), name.charAt(1) - '0', ByteOrder.BIG_ENDIAN);
  }
}
