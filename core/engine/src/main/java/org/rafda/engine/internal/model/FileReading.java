package org.rafda.engine.internal.model;

import com.google.common.base.Preconditions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rafda.api.data.DataArray;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.files.InputFile;
import org.rafda.numerics.Vectors;

/**
 * How a model's training file was read, so that later files can be read alike.
 *
 * @param fileName the file's name without its folder; empty if there was no file
 * @param fileWidth the number of columns in it
 * @param timed whether a column gave its times
 * @param unit that in which its dates were counted; empty if none is known
 * @param options the user's overrides
 * @param metadata its coordinates and units
 */
public record FileReading(
    String fileName,
    int fileWidth,
    boolean timed,
    String unit,
    ReadOptions options,
    Metadata metadata) {
  private static final String PREFIX = "rafda.data.";
  private static final List<String> ATTRIBUTES =
      List.of("units", "axis", "calendar", "long_name", "positive", "standard_name");

  /** These describe how one file was saved, where the others describe the measurements. */
  private static final List<ReadOption> SPELLING =
      List.of(
          ReadOption.DELIMITER,
          ReadOption.DECIMAL,
          ReadOption.ENCODING,
          ReadOption.HEADER,
          ReadOption.SKIP);

  /** These hold for files of one kind. */
  private static final List<ReadOption> ARRANGEMENT =
      List.of(ReadOption.VARIABLE, ReadOption.TIME_AXIS, ReadOption.LAYOUT);

  static FileReading of(Measurements data) {
    if (data.files().isEmpty()) {
      int width = data.trajectories().get(0).withoutInputs().variables();
      return new FileReading("", width, false, "", ReadOptions.NONE, Metadata.NONE);
    }
    DataFile file = data.files().get(0);
    String name = nameOf(Path.of(file.source()));
    return new FileReading(
        name, file.columns().size(), file.isTimed(), file.unit(), data.options(), file.metadata());
  }

  static FileReading read(ArrayReader in) {
    Map<ReadOption, String> options = new HashMap<>();
    Arrays.stream(ReadOption.values())
        .filter(option -> in.has(PREFIX + option.key()))
        .forEach(option -> options.put(option, in.text(PREFIX + option.key())));
    return new FileReading(
        in.text(PREFIX + "file"),
        in.count(PREFIX + "width"),
        Boolean.parseBoolean(in.text(PREFIX + "timed")),
        textOrNothing(in, PREFIX + "unit"),
        new ReadOptions(options),
        new Metadata(readArrays(in, "variable"), readArrays(in, "coordinate")));
  }

  private static String textOrNothing(ArrayReader in, String key) {
    return in.has(key) ? in.text(key) : "";
  }

  private static List<DataArray> readArrays(ArrayReader in, String kind) {
    return Provenance.numbered(in, PREFIX + kind).map(key -> readArray(in, key, kind)).toList();
  }

  private static DataArray readArray(ArrayReader in, String key, String kind) {
    String name = in.text(key);
    List<String> axes = in.text(key + ".axes").lines().toList();
    int[] shape = Arrays.stream(in.vector(key + ".shape")).mapToInt(size -> (int) size).toArray();
    double[] values = in.has(key + ".values") ? in.vector(key + ".values") : new double[0];
    try {
      DataArray.Role role = DataArray.Role.valueOf(in.text(key + ".role"));
      DataArray array = DataArray.of(name, shape, at -> values[at]).withAxes(axes).withRole(role);
      Preconditions.checkArgument(kind.equals("variable") || array.size() == values.length);
      for (String attribute : ATTRIBUTES) {
        array = array.withAttribute(attribute, textOrNothing(in, key + "." + attribute));
      }
      return array;
    } catch (IllegalArgumentException e) {
      throw in.corrupt("its description of '" + name + "' contradicts itself");
    }
  }

  private static void writeArrays(ArrayWriter out, String kind, List<DataArray> arrays) {
    for (int i = 0; i < arrays.size(); i++) {
      DataArray array = arrays.get(i);
      String key = PREFIX + kind + "." + (i + 1);
      out.text(key, array.name());
      out.text(key + ".axes", String.join("\n", array.axes()));
      out.text(key + ".role", array.role().name());
      ATTRIBUTES.stream()
          .filter(array.attributes()::containsKey)
          .forEach(attribute -> out.text(key + "." + attribute, array.attribute(attribute)));
      out.vector(key + ".shape", Arrays.stream(array.shape()).asDoubleStream().toArray());
      if (kind.equals("coordinate")) {
        out.vector(key + ".values", Vectors.of((int) array.size(), array::value));
      }
    }
  }

  void write(ArrayWriter out) {
    out.text(PREFIX + "file", fileName);
    out.number(PREFIX + "width", fileWidth);
    out.text(PREFIX + "timed", Boolean.toString(timed));
    if (!unit.isEmpty()) {
      out.text(PREFIX + "unit", unit);
    }
    options.values().forEach((option, value) -> out.text(PREFIX + option.key(), value));
    writeArrays(out, "variable", metadata.variables());
    writeArrays(out, "coordinate", metadata.coordinates());
  }

  /** The options for a later file: those that still apply, under those given now. */
  ReadOptions optionsFor(Path file, ReadOptions given) {
    Map<ReadOption, String> merged = new HashMap<>(options.values());
    merged.remove(ReadOption.COLUMNS);
    if (!nameOf(file).equals(fileName)) {
      merged.keySet().removeAll(SPELLING);
    }
    if (!InputFile.isStandardInput(file) && holdsArrays(nameOf(file)) != holdsArrays(fileName)) {
      merged.keySet().removeAll(ARRANGEMENT);
    }
    if (given.hasAxis()) {
      merged.keySet().removeAll(List.of(ReadOption.TIME_AXIS, ReadOption.LAYOUT));
    }
    return given.over(new ReadOptions(merged));
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Files of arrays are one kind, and tables of any ending are the other. */
  private static boolean holdsArrays(String name) {
    return name.matches("(?i).*\\.(npy|npz|mat|nc4?|cdf|h5|hdf5?|he5)(\\.gz)?");
  }
}
