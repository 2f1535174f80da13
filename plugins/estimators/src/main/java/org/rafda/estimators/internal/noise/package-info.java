/** Distributions of observation noise. */
@NullMarked
package org.rafda.estimators.internal.noise;

import org.jspecify.annotations.NullMarked;
