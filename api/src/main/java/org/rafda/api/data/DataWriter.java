package org.rafda.api.data;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A writer of results, which is chosen by the ending of the name that {@code --out} gives. */
public interface DataWriter {
  /** The form in which a writer takes results. */
  enum Layout {
    /** One array: a table's matrix, or a field in the shape of its grid. */
    ONE_ARRAY,
    /** Arrays with names: a table's columns, or a field and its bands and times. */
    ARRAYS,
    /**
     * An array for each variable, with named axes, attributes, coordinates and times, as in NetCDF.
     * A variable's bands are ancillary arrays whose names are its own and a suffix such as "_p05".
     */
    VARIABLES
  }

  /** Returns the endings of its files in lower case, such as ".nc". Gzip is added for it. */
  List<String> endings();

  /** Returns the form in which it takes results. */
  Layout layout();

  /** Writes arrays, which have NaN for missing values. It may leave the stream open. */
  void write(List<DataArray> arrays, OutputStream out) throws IOException;
}
