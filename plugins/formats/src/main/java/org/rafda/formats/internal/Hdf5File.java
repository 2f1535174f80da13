package org.rafda.formats.internal;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.rafda.api.data.ElementType;

/** Reads the real datasets of an HDF5 file, and so those of NetCDF-4 and of MATLAB 7.3. */
final class Hdf5File {
  private static final String NO_COORDINATES =
      "This is a netCDF dimension but not a netCDF variable";

  private final boolean matlab;
  private final Consumer<String> warnings;
  private final Set<Long> visited = new HashSet<>();

  /** The datasets by address, which is about the order in which they were made. */
  private final Map<Long, Dataset> datasets = new TreeMap<>();

  private Hdf5File(boolean matlab, Consumer<String> warnings) {
    this.matlab = matlab;
    this.warnings = warnings;
  }

  static List<DataArray> read(byte[] bytes, boolean matlab, Consumer<String> warnings)
      throws IOException {
    Hdf5File reader = new Hdf5File(matlab, warnings);
    HdfFile file = HdfFile.fromBytes(bytes); // It holds nothing that needs closing.
    Superblock block = file.getHdfBackingStorage().getSuperblock();
    if (block.getEndOfFileAddress() > bytes.length) {
      throw new IOException(
          "it is truncated after "
              + bytes.length
              + " of its "
              + block.getEndOfFileAddress()
              + " bytes");
    }
    reader.gather(file);
    return matlab ? reader.matrices() : reader.variables();
  }

  /** Links are not followed: they lead to what is listed anyway, or out of the file. */
  private void gather(Group group) {
    for (Node node : group) {
      if (node.isLink()
          || !visited.add(node.getAddress())
          || (matlab && node.getName().startsWith("#"))) {
        continue;
      }
      if (node instanceof Dataset dataset) {
        datasets.put(dataset.getAddress(), dataset);
      } else if (node.getAttribute("MATLAB_sparse") != null) {
        warnings.accept(MatlabFile.leftOut(matlabName(node), "sparse"));
      } else if (node instanceof Group inner) {
        gather(inner);
      }
    }
  }

  /** MATLAB's first index runs fastest, so HDF5 lists a matrix's axes backwards. */
  private List<DataArray> matrices() {
    List<DataArray> matrices = new ArrayList<>();
    for (Dataset dataset : datasets.values()) {
      String kind = attributes(dataset).text("MATLAB_class");
      Optional<ElementType> type = real(dataset.getDataType());
      if (type.isEmpty() || !kind.matches("double|single|logical|u?int\\d+")) {
        warnings.accept(
            MatlabFile.leftOut(matlabName(dataset), dataset.isCompound() ? "complex" : kind));
      } else if (dataset.getAttribute("MATLAB_empty") == null) {
        int[] stored = dataset.getDimensions();
        int[] shape =
            IntStream.rangeClosed(1, stored.length).map(a -> stored[stored.length - a]).toArray();
        Hdf5Values values = new Hdf5Values(dataset, type.get(), 0);
        matrices.add(DataArray.ofColumnMajor(matlabName(dataset), shape, values));
      }
    }
    return matrices;
  }

  private List<DataArray> variables() {
    List<CfVariable> variables = new ArrayList<>();
    for (Dataset dataset : datasets.values()) {
      if (attributes(dataset).text("NAME").startsWith(NO_COORDINATES)) {
        continue;
      }
      if (dataset.getDataType() instanceof CompoundDataType table) {
        for (CompoundDataType.CompoundDataMember member : table.getMembers()) {
          variable(dataset, "/" + member.getName(), member.getDataType(), member.getOffset())
              .ifPresent(variables::add);
        }
      } else {
        variable(dataset, "", dataset.getDataType(), 0).ifPresent(variables::add);
      }
    }
    return CfVariable.decoded(padded(variables));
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
      long written = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
      if (!array.axes().isEmpty()) {
        shape[0] = lengths.getOrDefault(array.axes().get(0), 0);
        DataArray longer =
            DataArray.of(array.name(), shape, i -> i < written ? array.value(i) : Double.NaN);
        padded.add(
            new CfVariable(longer.withAxes(array.axes()), variable.type(), variable.attributes()));
      } else {
        padded.add(variable);
      }
    }
    return padded;
  }

  /** A dataset, or the member of its records that lies at an offset in each. */
  private Optional<CfVariable> variable(
      Dataset dataset, String member, DataType stored, int offset) {
    String name = name(dataset) + member;
    List<String> axes = axes(dataset);
    Optional<ElementType> real = real(stored);
    if (real.isEmpty() && axes.isEmpty() && dataset.getSize() > 1) {
      warnings.accept("dataset '" + name + "' is left out, as it holds no real numbers.");
    }
    return real.map(
        type -> {
          DataArray array =
              DataArray.of(name, dataset.getDimensions(), new Hdf5Values(dataset, type, offset));
          return new CfVariable(
              axes.isEmpty() ? array : array.withAxes(axes), type, attributes(dataset));
        });
  }

  /** The names of the dimension scales on a dataset's axes, if each has one. */
  private List<String> axes(Dataset dataset) {
    int rank = dataset.getDimensions().length;
    if (rank == 1 && attributes(dataset).text("CLASS").equals("DIMENSION_SCALE")) {
      return List.of(name(dataset));
    }
    List<String> names = new ArrayList<>();
    Attribute list = dataset.getAttribute("DIMENSION_LIST");
    if (list != null && list.getData() instanceof Object[] axes) {
      for (Object axis : axes) {
        if (axis instanceof long[] scales && scales.length > 0 && datasets.containsKey(scales[0])) {
          names.add(name(datasets.get(scales[0])));
        }
      }
    }
    return names.size() == rank ? names : List.of();
  }

  private static String name(Node node) {
    return node.getPath().replaceAll("^/|/$", "");
  }

  private static String matlabName(Node node) {
    return name(node).replace('/', '.');
  }

  private static Attributes attributes(Node node) {
    return new Attributes(name -> valueOf(node.getAttribute(name)));
  }

  private static @Nullable Object valueOf(@Nullable Attribute attribute) {
    if (attribute == null || attribute.isEmpty()) {
      return null;
    }
    Optional<ElementType> type = real(attribute.getDataType());
    if (type.isPresent()) {
      return Attributes.numbers(
          type.get(), attribute.getBuffer().slice(), (int) attribute.getSize());
    }
    Object data = attribute.getData();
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
