package org.rafda.formats.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.Sheet;

/** Tells the formats apart. A format's library is loaded only to read a file. */
enum FileFormat implements DataFormat {
  NPY("NumPy array (.npy)", "\223NUMPY"),
  XLSX("Excel workbook (.xlsx)", "PK\3\4"),
  NPZ("NumPy archive (.npz)", "PK(\3\4|\5\6)"),
  MAT("MATLAB file (.mat)", "MATLAB 5\\.0"),
  MAT_HDF5("MATLAB 7.3 file (.mat)", "MATLAB 7\\.3"),
  NETCDF("NetCDF file", "CDF[\1\2\5]"),
  HDF5("HDF5 or NetCDF-4 file", "\211HDF");

  /** A zip archive lists its entries at its end. */
  private static final int DIRECTORY_BYTES = 1 << 18;

  private final String description;
  private final Pattern signature;

  FileFormat(String description, String signature) {
    this.description = description;
    this.signature = Pattern.compile(signature);
  }

  @Override
  public String description() {
    return description;
  }

  /** An HDF5 file may open with a block of its user's, of 512 bytes times a power of two. */
  @Override
  public boolean recognises(byte[] start) {
    int end = this == HDF5 ? start.length : 1;
    return IntStream.iterate(0, at -> at < end, at -> Math.max(512, 2 * at))
        .anyMatch(at -> signature.matcher(text(start, at, 16)).lookingAt());
  }

  @Override
  public boolean recognisesWhole(byte[] contents) {
    int tail = Math.max(0, contents.length - DIRECTORY_BYTES);
    return recognises(contents)
        && (this != XLSX || text(contents, tail, DIRECTORY_BYTES).contains("xl/workbook.xml"));
  }

  @Override
  public List<DataArray> read(byte[] contents, Consumer<String> warnings) throws IOException {
    return switch (this) {
      case NPY -> List.of(NumpyFile.array("", contents));
      case NPZ -> NumpyFile.archive(contents, warnings);
      case MAT -> MatlabFile.read(contents, warnings);
      case NETCDF -> CfVariable.decoded(new ClassicNetcdf(contents).variables(), warnings);
      case MAT_HDF5, HDF5 -> Hdf5File.read(contents, this == MAT_HDF5, warnings);
      case XLSX -> List.of();
    };
  }

  @Override
  public List<Sheet> sheets(byte[] contents) throws IOException {
    return this == XLSX ? new Workbook(contents).sheets() : List.of();
  }

  private static String text(byte[] bytes, int from, int most) {
    int length = Math.min(most, bytes.length - from);
    return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
  }
}
