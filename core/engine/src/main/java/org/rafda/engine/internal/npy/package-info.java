/** NumPy's {@code .npy} format, in which a model file holds its arrays. */
@NullMarked
package org.rafda.engine.internal.npy;

import org.jspecify.annotations.NullMarked;
