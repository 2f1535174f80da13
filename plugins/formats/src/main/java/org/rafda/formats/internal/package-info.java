/** Reads NumPy, MATLAB, NetCDF, HDF5 and Excel files. */
@NullMarked
package org.rafda.formats.internal;

import org.jspecify.annotations.NullMarked;
