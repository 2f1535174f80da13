package org.rafda.formats.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataWriter;
import org.rafda.api.data.NpyHeader;

/** The formats in which results are written. */
enum ResultFormat implements DataWriter {
  NPY,
  NPZ,
  NETCDF;

  @Override
  public List<String> endings() {
    return this == NETCDF ? List.of(".nc", ".cdf") : List.of(this == NPY ? ".npy" : ".npz");
  }

  @Override
  public Layout layout() {
    return this == NETCDF ? Layout.VARIABLES : this == NPY ? Layout.ONE_ARRAY : Layout.ARRAYS;
  }

  @Override
  public void write(List<DataArray> arrays, OutputStream out) throws IOException {
    switch (this) {
      case NPY -> NpyHeader.write(arrays.get(0), out);
      case NPZ -> NumpyFile.writeArchive(arrays, out);
      case NETCDF -> new NetcdfWriter(arrays).write(out);
    }
  }

  /** Takes a name that is still free: a column may be called what a coordinate is. */
  static String unique(String name, Set<String> taken) {
    return taken.add(name) ? name : unique(name + "_", taken);
  }
}
