package org.rafda.formats.internal;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataArray.Role;

/** Writes doubles as classic NetCDF with 64-bit offsets, described by the CF conventions. */
final class NetcdfWriter {
  private static final int DOUBLES = 6;

  private final List<DataArray> arrays;
  private final List<DataArray> coordinates = new ArrayList<>();
  private final Map<String, Integer> lengths = new LinkedHashMap<>();

  /** The names of each variable's ancillary ones. */
  private final Map<String, String> ancillary = new HashMap<>();

  NetcdfWriter(List<DataArray> arrays) {
    this.arrays = arrays.stream().sorted(Comparator.comparing(NetcdfWriter::isMeasured)).toList();
    for (DataArray array : arrays) {
      if (array.role() == Role.ANCILLARY) {
        String owner = array.name().replaceFirst("_[^_]*$", "");
        ancillary.merge(owner, legal(array.name()), (a, b) -> a + " " + b);
      } else if (array.role() == Role.COORDINATE && !array.axes().equals(List.of(array.name()))) {
        coordinates.add(array);
      }
      for (int a = 0; a < array.axes().size(); a++) {
        lengths.put(array.axes().get(a), array.shape()[a]);
      }
    }
  }

  void write(OutputStream stream) throws IOException {
    // The header tells where the values begin, which is where it ends.
    DataOutputStream draft = new DataOutputStream(OutputStream.nullOutputStream());
    header(draft, 0);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
    header(out, draft.size());
    for (DataArray array : arrays) {
      for (int position = 0, size = (int) array.size(); position < size; position++) {
        out.writeDouble(array.value(position));
      }
    }
    out.flush();
  }

  private void header(DataOutputStream out, long firstValue) throws IOException {
    out.writeBytes("CDF\2");
    integers(out, 0, lengths.isEmpty() ? 0 : ClassicNetcdf.DIMENSIONS, lengths.size());
    List<String> axes = List.copyOf(lengths.keySet());
    for (String axis : axes) {
      text(out, legal(axis));
      integers(out, lengths.getOrDefault(axis, 0));
    }
    attributes(out, Map.of("Conventions", "CF-1.8", "source", "RAFDA"), false);
    integers(out, ClassicNetcdf.VARIABLES, arrays.size());
    Set<String> taken = new HashSet<>();
    long begin = firstValue;
    for (DataArray array : arrays) {
      text(out, ResultFormat.unique(legal(array.name()), taken));
      integers(out, array.axes().size());
      integers(out, array.axes().stream().mapToInt(axes::indexOf).toArray());
      attributes(out, attributes(array), isMeasured(array));
      long size = Double.BYTES * (long) array.size();
      integers(out, DOUBLES, (int) size);
      out.writeLong(begin);
      begin += size;
    }
  }

  private Map<String, String> attributes(DataArray array) {
    Map<String, String> attributes = new TreeMap<>(array.attributes());
    attributes.remove("axis", "E");
    if (array.meaning() == DataArray.Meaning.DATES) {
      attributes.put("units", "seconds since 1970-01-01 00:00:00");
      attributes.put("calendar", "proleptic_gregorian");
    }
    if (isMeasured(array)) {
      Stream<DataArray> own = coordinates.stream().filter(c -> array.axes().containsAll(c.axes()));
      attributes.put("coordinates", String.join(" ", own.map(c -> legal(c.name())).toList()));
      attributes.put("ancillary_variables", ancillary.getOrDefault(array.name(), ""));
    }
    attributes.values().removeIf(String::isEmpty);
    return attributes;
  }

  private static boolean isMeasured(DataArray array) {
    return array.role() != Role.COORDINATE && !array.axes().equals(List.of(array.name()));
  }

  /** A name may have no slash or blank, and may start with no mark. */
  private static String legal(String name) {
    return name.replaceAll("[/\\s]", "_").replaceFirst("^(?![\\p{L}\\d_])", "_");
  }

  private static void attributes(DataOutputStream out, Map<String, String> texts, boolean filled)
      throws IOException {
    int count = texts.size() + (filled ? 1 : 0);
    integers(out, count == 0 ? 0 : ClassicNetcdf.ATTRIBUTES, count);
    for (Map.Entry<String, String> attribute : new TreeMap<>(texts).entrySet()) {
      text(out, attribute.getKey());
      integers(out, ClassicNetcdf.CHARACTERS);
      text(out, attribute.getValue());
    }
    if (filled) {
      text(out, "_FillValue");
      integers(out, DOUBLES, 1);
      out.writeDouble(Double.NaN);
    }
  }

  private static void text(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    integers(out, bytes.length);
    out.write(Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4));
  }

  private static void integers(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeInt(value);
    }
  }
}
