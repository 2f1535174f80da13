/** Where a forecast from measured rows starts, and how wide its bands are. */
@NullMarked
package org.rafda.forecasting.internal.calibration;

import org.jspecify.annotations.NullMarked;
