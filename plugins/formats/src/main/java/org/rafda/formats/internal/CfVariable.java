package org.rafda.formats.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.ElementType;

/**
 * A variable as it is stored, which the Climate and Forecast (CF) conventions turn into the values
 * that it stands for.
 */
record CfVariable(DataArray stored, ElementType type, Attributes attributes) {
  /** What NetCDF leaves in a float or a double that was never written. */
  private static final double UNWRITTEN = 0x1.ep122;

  /** The variables' values, without those that only give the edges of another's cells. */
  static List<DataArray> decoded(List<CfVariable> variables) {
    Set<String> edges = new HashSet<>();
    for (CfVariable variable : variables) {
      String name = variable.stored.name();
      String group = name.substring(0, name.lastIndexOf('/') + 1);
      edges.add(group + variable.attributes.text("bounds"));
      edges.add(group + variable.attributes.text("climatology"));
    }
    return variables.stream()
        .filter(variable -> !edges.contains(variable.stored.name()))
        .map(CfVariable::decoded)
        .toList();
  }

  private DataArray decoded() {
    double[] missing = missing();
    double scale = attributes.number("scale_factor", 1);
    double offset = attributes.number("add_offset", 0);
    double lowest = limit("valid_min", 0, Double.NEGATIVE_INFINITY);
    double highest = limit("valid_max", 1, Double.POSITIVE_INFINITY);
    // The limits are meant for the stored values, but floats beside integers for the unpacked.
    boolean limitsUnpacked =
        type.kind() != 'f'
            && Stream.of("valid_range", "valid_min", "valid_max").anyMatch(attributes::isFloating);
    double modulus = modulus();
    IntToDoubleFunction values =
        i -> {
          double raw = stored.value(i);
          for (double marker : missing) {
            if (raw == marker) {
              return Double.NaN;
            }
          }
          double packed = raw < 0 ? raw + modulus : raw;
          double value = packed * scale + offset;
          double checked = limitsUnpacked ? value : packed;
          return checked < lowest || checked > highest ? Double.NaN : value;
        };
    DataArray array = DataArray.of(stored.name(), stored.shape(), values);
    DataArray decoded =
        CfTimes.decoded(array, attributes.text("units"), attributes.text("calendar"));
    return stored.axes().isEmpty() ? decoded : decoded.withAxes(stored.axes());
  }

  /** What a negative value lacks, if the integers are marked as unsigned; otherwise 0. */
  private double modulus() {
    return type.kind() == 'i' && attributes.text("_Unsigned").equalsIgnoreCase("true")
        ? Math.scalb(1.0, 8 * type.bytes())
        : 0;
  }

  private double[] missing() {
    double fill =
        attributes.number("_FillValue", stored.axes().isEmpty() ? Double.NaN : defaultFill());
    return DoubleStream.concat(
            DoubleStream.of(fill), Arrays.stream(attributes.numbers("missing_value")))
        .map(this::asStored)
        .toArray();
  }

  /** NetCDF's default. Bytes have none, since every one of their values is needed. */
  private double defaultFill() {
    double range = Math.scalb(1.0, 8 * type.bytes());
    if (type.kind() == 'f') {
      return UNWRITTEN;
    }
    return type.bytes() == 1 ? Double.NaN : type.kind() == 'u' ? range - 1 : 1 - range / 2;
  }

  private double limit(String name, int end, double otherwise) {
    double[] range = attributes.numbers("valid_range");
    double limit = range.length == 2 ? range[end] : attributes.number(name, otherwise);
    return asStored(limit < 0 ? limit + modulus() : limit);
  }

  /** A float's attribute is often written as a double. */
  private double asStored(double value) {
    return type.kind() == 'f' && type.bytes() == 4 ? (float) value : value;
  }
}
