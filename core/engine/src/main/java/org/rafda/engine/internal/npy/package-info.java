/** NumPy's {@code .npy} format, shared by the data readers and the model file. */
@NullMarked
package org.rafda.engine.internal.npy;

import org.jspecify.annotations.NullMarked;
