/** Files of arrays: NumPy's {@code .npy} and {@code .npz}, and MATLAB's {@code .mat}. */
@NullMarked
package org.rafda.engine.internal.data.array;

import org.jspecify.annotations.NullMarked;
