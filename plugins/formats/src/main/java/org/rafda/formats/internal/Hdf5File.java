package org.rafda.formats.internal;

import io.jhdf.HdfFile;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.ElementType;

/** Reads the real datasets of an HDF5 file, and so those of NetCDF-4 and of MATLAB 7.3. */
final class Hdf5File {
  private static final String NO_COORDINATES =
      "This is a netCDF dimension but not a netCDF variable";

  private record Dataset(String name, Hdf5Object object, Attributes attributes) {}

  private final HdfBackingStorage file;
  private final boolean matlab;
  private final Consumer<String> warnings;
  private final List<DataArray> matrices = new ArrayList<>();
  private final List<CfVariable> variables = new ArrayList<>();
  private final Set<Long> visited = new HashSet<>();

  /** The datasets by address, which is about the order in which they were made. */
  private final Map<Long, Dataset> datasets = new TreeMap<>();

  private Hdf5File(HdfBackingStorage file, boolean matlab, Consumer<String> warnings) {
    this.file = file;
    this.matlab = matlab;
    this.warnings = warnings;
  }

  static List<DataArray> read(byte[] bytes, boolean matlab, Consumer<String> warnings)
      throws IOException {
    HdfFile root = HdfFile.fromBytes(bytes); // It holds nothing that needs closing.
    Hdf5File reader = new Hdf5File(root.getHdfBackingStorage(), matlab, warnings);
    long end = reader.file.getSuperblock().getEndOfFileAddress();
    if (end > bytes.length) {
      throw new IOException(
          "it is truncated after %s of its %s bytes".formatted(bytes.length, end));
    }
    reader.visited.add(root.getAddress());
    reader.gather("", new Hdf5Object(reader.file, root.getAddress()));
    for (Dataset dataset : reader.datasets.values()) {
      reader.attempt(
          dataset.name, () -> reader.add(dataset, new Hdf5Values(dataset.object, reader.file)));
    }
    return matlab ? reader.matrices : CfVariable.decoded(padded(reader.variables), warnings);
  }

  /** Leaves out a part that cannot be read, unless a checksum shows that the file is damaged. */
  private void attempt(String name, Runnable reading) {
    try {
      reading.run();
    } catch (HdfChecksumMismatchException e) {
      throw e;
    } catch (RuntimeException e) {
      String why =
          e instanceof UnsupportedHdfException
              ? e.getMessage()
              : "it is damaged, or of a kind that is not read";
      warnings.accept("dataset '%s' is left out: %s.".formatted(name, why));
    }
  }

  private void gather(String prefix, Hdf5Object group) {
    for (Map.Entry<String, Long> member : group.members().entrySet()) {
      if (visited.add(member.getValue()) && !(matlab && member.getKey().startsWith("#"))) {
        // NetCDF renames a variable that has the name of a dimension but is not its coordinate.
        String path = prefix + member.getKey().replace("_nc4_non_coord_", "");
        attempt(path, () -> gather(path, member.getValue()));
      }
    }
  }

  private void gather(String name, long address) {
    Hdf5Object object = new Hdf5Object(file, address);
    if (object.has(DataSpaceMessage.MESSAGE_TYPE)) {
      Map<String, AttributeMessage> stored = object.attributes();
      datasets.put(
          address, new Dataset(name, object, new Attributes(key -> valueOf(stored.get(key)))));
    } else if (matlab && object.attributes().containsKey("MATLAB_sparse")) {
      warnings.accept(MatlabFile.leftOut(name, "sparse"));
    } else {
      gather(name + (matlab ? "." : "/"), object);
    }
  }

  /** MATLAB's first index runs fastest, so HDF5 lists a matrix's axes backwards. */
  private void addMatrix(Dataset dataset, Hdf5Values values) {
    String kind = dataset.attributes.text("MATLAB_class");
    Optional<ElementType> type = real(values.type);
    if (type.isEmpty() || !kind.matches("double|single|logical|u?int\\d+")) {
      String held = values.type instanceof CompoundDataType ? "complex" : kind;
      warnings.accept(MatlabFile.leftOut(dataset.name, held));
    } else if (dataset.attributes.numbers("MATLAB_empty").length == 0) {
      int rank = values.shape.length;
      int[] shape = IntStream.rangeClosed(1, rank).map(a -> values.shape[rank - a]).toArray();
      matrices.add(
          DataArray.ofColumnMajor(dataset.name, shape, values.numbers("", type.get(), 0)::value));
    }
  }

  /** Adds a dataset, or each member of its records. */
  private void add(Dataset dataset, Hdf5Values values) {
    List<String> axes = axes(dataset, values.shape.length);
    int bytes = values.type.getSize();
    boolean text =
        values.type.getJavaType() == String.class && values.size() * bytes <= DataFormat.MOST_BYTES;
    if (matlab) {
      addMatrix(dataset, values);
    } else if (text && bytes == 1 && axes.size() == 2) {
      DataArray codes =
          values.numbers(dataset.name, ElementType.of('i', 1, ByteOrder.BIG_ENDIAN), 0);
      variables.add(CfVariable.ofCharacters(codes.withAxes(axes)));
    } else if (text && values.shape.length == 1) {
      variables.add(CfVariable.ofTexts(dataset.name, axes, values.texts()));
    } else if (values.type instanceof CompoundDataType table) {
      for (CompoundDataType.CompoundDataMember member : table.getMembers()) {
        add(dataset, values, "/" + member.getName(), member.getDataType(), member.getOffset());
      }
    } else if (!dataset.attributes.text("NAME").startsWith(NO_COORDINATES)) {
      add(dataset, values, "", values.type, 0);
    }
  }

  private void add(Dataset dataset, Hdf5Values values, String member, DataType stored, int offset) {
    List<String> axes = axes(dataset, values.shape.length);
    ElementType type = real(stored).orElse(null);
    if (type != null) {
      DataArray array = values.numbers(dataset.name + member, type, offset).withAxes(axes);
      variables.add(new CfVariable(array, type, dataset.attributes));
    } else if (axes.isEmpty() && values.size() > 1) {
      warnings.accept(
          "dataset '" + dataset.name + member + "' is left out, as it holds no real numbers.");
    }
  }

  /** Along an unlimited first axis, each variable is stored only as far as it was written. */
  private static List<CfVariable> padded(List<CfVariable> variables) {
    Map<String, Integer> lengths = new HashMap<>();
    variables.stream()
        .map(CfVariable::stored)
        .filter(array -> !array.axes().isEmpty())
        .forEach(array -> lengths.merge(array.axes().get(0), array.shape()[0], Math::max));
    List<CfVariable> padded = new ArrayList<>();
    for (CfVariable variable : variables) {
      DataArray array = variable.stored();
      int[] shape = array.shape();
      double written = array.size();
      if (!array.axes().isEmpty()) {
        shape[0] = lengths.getOrDefault(array.axes().get(0), 0);
      }
      DataArray longer =
          array.withValues(array.name(), shape, i -> i < written ? array.value(i) : Double.NaN);
      padded.add(
          new CfVariable(longer.withAxes(array.axes()), variable.type(), variable.attributes()));
    }
    return padded;
  }

  /** The names of the dimension scales on a dataset's axes, if each has one. */
  private List<String> axes(Dataset dataset, int rank) {
    if (rank <= 2 && dataset.attributes.text("CLASS").equals("DIMENSION_SCALE")) {
      // A scale of two axes has names along the first, and their characters along the second.
      return List.of(dataset.name, "characters").subList(0, rank);
    }
    List<String> names = new ArrayList<>();
    if (dataset.attributes.values().apply("DIMENSION_LIST") instanceof Object[] axes) {
      for (Object axis : axes) {
        if (axis instanceof long[] scales && scales.length > 0 && datasets.containsKey(scales[0])) {
          names.add(datasets.get(scales[0]).name);
        }
      }
    }
    return names.size() == rank ? names : List.of();
  }

  private @Nullable Object valueOf(@Nullable AttributeMessage attribute) {
    if (attribute == null || attribute.getDataBuffer() == null) {
      return null;
    }
    int count = (int) attribute.getDataSpace().getTotalLength();
    ByteBuffer bytes = attribute.getDataBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
    Optional<ElementType> type = real(attribute.getDataType());
    if (type.isPresent()) {
      return new Attributes.Numbers(type.get(), bytes, count);
    }
    Object data = DatasetReader.readDataset(attribute.getDataType(), bytes, count, file);
    return data instanceof String[] lines ? String.join(" ", lines) : data;
  }

  private static Optional<ElementType> real(DataType type) {
    int bytes = type.getSize();
    if (type instanceof EnumDataType names) {
      return real(names.getBaseType());
    }
    if (type instanceof FixedPoint whole && Integer.bitCount(bytes) == 1 && bytes <= 8) {
      return Optional.of(ElementType.of(whole.isSigned() ? 'i' : 'u', bytes, whole.getByteOrder()));
    }
    return type instanceof FloatingPoint floating && (bytes == 2 || bytes == 4 || bytes == 8)
        ? Optional.of(ElementType.of('f', bytes, floating.getByteOrder()))
        : Optional.empty();
  }
}
