/** The inner loops, each as a vector kernel and a scalar twin, and the ensemble's bookkeeping. */
@NullMarked
package org.rafda.numerics.internal;

import org.jspecify.annotations.NullMarked;
