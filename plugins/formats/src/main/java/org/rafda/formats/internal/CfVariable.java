package org.rafda.formats.internal;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataArray.Role;
import org.rafda.api.data.ElementType;

/**
 * A variable as it is stored, which the Climate and Forecast (CF) conventions turn into the values
 * that it stands for.
 */
record CfVariable(DataArray stored, ElementType type, Attributes attributes) {
  /** What NetCDF leaves in a float or a double that was never written. */
  private static final double UNWRITTEN = 0x1.ep122;

  private static final String QUALITIES =
      ".*(status_flag|quality_flag| standard_error| number_of_observations| detection_minimum)";
  private static final String[] LIMITS = {"valid_range", "valid_min", "valid_max"};

  /** A vector of texts: dates if they are, as WRF writes its times, and otherwise names. */
  static CfVariable ofTexts(String name, List<String> axes, List<String> texts) {
    double[] dates = texts.stream().mapToDouble(CfTimes::parse).toArray();
    boolean dated = 2 * Arrays.stream(dates).filter(Double::isFinite).count() > dates.length;
    IntToDoubleFunction values = i -> dated ? dates[i] : texts.get(i).hashCode();
    DataArray array = DataArray.of(name, new int[] {dates.length}, values).withAxes(axes);
    return new CfVariable(
        dated ? array.withMeaning(DataArray.Meaning.DATES) : array.withRole(Role.LABEL),
        ElementType.of('f', 8, ByteOrder.BIG_ENDIAN),
        new Attributes(unused -> null));
  }

  /** As {@link #ofTexts}, from a matrix that has a row of character codes for each. */
  static CfVariable ofCharacters(DataArray codes) {
    int length = codes.shape()[1];
    List<String> texts = new ArrayList<>();
    for (int start = 0; start < codes.size(); start += length) {
      byte[] text = new byte[length];
      for (int i = 0; i < length; i++) {
        text[i] = (byte) codes.value(start + i);
      }
      texts.add(new String(text, StandardCharsets.UTF_8).trim());
    }
    return ofTexts(codes.name(), codes.axes().subList(0, 1), texts);
  }

  /** The variables' values, without those that only give the edges of another's cells. */
  static List<DataArray> decoded(List<CfVariable> variables, Consumer<String> warnings) {
    Set<String> edges = namedBy(variables, "bounds", "climatology");
    Set<String> coordinates = namedBy(variables, "coordinates");
    Set<String> ancillary = namedBy(variables, "ancillary_variables");
    List<DataArray> arrays = new ArrayList<>();
    for (CfVariable variable : variables) {
      String name = word(variable.stored.name());
      boolean flags = ancillary.contains(name) || variable.isAncillary();
      Role named =
          coordinates.contains(name) ? Role.COORDINATE : flags ? Role.ANCILLARY : Role.DATA;
      Role role = variable.stored.role() == Role.LABEL ? Role.LABEL : named;
      if (!edges.contains(name)) {
        arrays.add(CfTimes.decoded(variable.unpacked().withRole(role), warnings));
      }
    }
    return arrays;
  }

  /** The variables that any other lists in some attributes. */
  private static Set<String> namedBy(List<CfVariable> variables, String... lists) {
    Set<String> names = new HashSet<>();
    for (CfVariable variable : variables) {
      Arrays.stream(lists)
          .flatMap(list -> Arrays.stream(variable.attributes.text(list).split("[\\s,]+", -1)))
          .map(CfVariable::word)
          .filter(name -> !name.equals(word(variable.stored.name())))
          .forEach(names::add);
    }
    return names;
  }

  private static String word(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Whether it says so itself. Some files have edges of cells that no attribute names. */
  private boolean isAncillary() {
    return stored.name().matches(".*_b(ou)?nds")
        || attributes.values().apply("flag_values") != null
        || attributes.values().apply("flag_masks") != null
        || attributes.text("standard_name").matches(QUALITIES);
  }

  /** The kind of coordinate that it is, by the tests of CF's chapter 4; or an empty text. */
  private String axis() {
    String units = attributes.text("units");
    if (attributes.text("axis").matches("(?i)[TXYZE]")) {
      return attributes.text("axis").toUpperCase(Locale.ROOT);
    }
    if (units.matches("(?i)degrees?_?(n|north|e|east)")) {
      return units.matches("(?i).*n(orth)?") ? "Y" : "X";
    }
    return switch (attributes.text("standard_name")) {
      case "time", "forecast_period" -> "T";
      case "longitude", "grid_longitude", "projection_x_coordinate" -> "X";
      case "latitude", "grid_latitude", "projection_y_coordinate" -> "Y";
      case "realization" -> "E";
      default -> {
        // Any other variable may hold dates too, such as those on which stations were set up.
        boolean own = stored.axes().equals(List.of(stored.name())) || stored.name().equals("time");
        yield own && CfTimes.isTime(units) ? "T" : attributes.text("positive").isEmpty() ? "" : "Z";
      }
    };
  }

  private DataArray unpacked() {
    double[] missing = missing();
    double scale = attributes.number("scale_factor", 1);
    double offset = attributes.number("add_offset", 0);
    double lowest = limit("valid_min", 0, Double.NEGATIVE_INFINITY);
    double highest = limit("valid_max", 1, Double.POSITIVE_INFINITY);
    // The limits are meant for the stored values, but floats beside integers for the unpacked.
    boolean limitsUnpacked = type.kind() != 'f' && attributes.isFloating(8, LIMITS);
    // A float attribute is rounded, which must not put the very limit out of the range.
    boolean single =
        type.bytes() == 4
            || attributes.isFloating(4, LIMITS)
            || attributes.isFloating(4, "scale_factor", "add_offset");
    double rounding = type.kind() != 'f' && !limitsUnpacked ? 0 : single ? 0x1p-23 : 0x1p-51;
    boolean singleMarkers =
        type.kind() == 'f'
            && (type.bytes() == 4 || attributes.isFloating(4, "_FillValue", "missing_value"));
    double modulus = modulus();
    IntToDoubleFunction values =
        i -> {
          double raw = stored.value(i);
          double packed = raw < 0 ? raw + modulus : raw;
          for (double marker : missing) {
            if (raw == marker
                || packed == marker
                || (singleMarkers && (float) raw == (float) marker)) {
              return Double.NaN;
            }
          }
          double value = packed * scale + offset;
          double checked = limitsUnpacked ? value : packed;
          double size = Math.abs(checked) + (limitsUnpacked ? 2 * Math.abs(offset) : 0);
          double slack = rounding * Math.min(size, Double.MAX_VALUE);
          return checked + slack < lowest || checked - slack > highest ? Double.NaN : value;
        };
    DataArray array =
        stored.withValues(stored.name(), stored.shape(), values).withAxes(stored.axes());
    for (String key : List.of("units", "calendar", "standard_name", "long_name", "positive")) {
      array = array.withAttribute(key, attributes.text(key));
    }
    return array.withAttribute("axis", axis());
  }

  /** What a negative value lacks, if the integers are marked as unsigned; otherwise 0. */
  private double modulus() {
    return type.kind() == 'i' && attributes.text("_Unsigned").equalsIgnoreCase("true")
        ? Math.scalb(1.0, 8 * type.bytes())
        : 0;
  }

  private double[] missing() {
    double usual = stored.axes().isEmpty() ? Double.NaN : defaultFill();
    DoubleStream fill = DoubleStream.of(attributes.number("_FillValue", usual));
    return DoubleStream.concat(fill, Arrays.stream(attributes.numbers("missing_value"))).toArray();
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
    return limit < 0 ? limit + modulus() : limit;
  }
}
