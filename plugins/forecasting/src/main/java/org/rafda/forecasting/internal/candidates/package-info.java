/** The regressions that the search for a model tries. */
@NullMarked
package org.rafda.forecasting.internal.candidates;

import org.jspecify.annotations.NullMarked;
