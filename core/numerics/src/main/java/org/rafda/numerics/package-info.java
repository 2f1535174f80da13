/**
 * The fast arithmetic that the engine and plugins share: vector kernels, dense linear algebra,
 * random streams and the ensemble. Results are the same from run to run and at any thread count, on
 * one type of processor and kernel.
 */
@NullMarked
package org.rafda.numerics;

import org.jspecify.annotations.NullMarked;
