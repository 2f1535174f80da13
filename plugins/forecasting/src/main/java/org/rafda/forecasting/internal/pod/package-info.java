/** Reduction of many columns to the coefficients of a few modes, in front of another learner. */
@NullMarked
package org.rafda.forecasting.internal.pod;

import org.jspecify.annotations.NullMarked;
