/** Metrics of forecasts and of long runs. */
@NullMarked
package org.rafda.forecasting.internal.metrics;

import org.jspecify.annotations.NullMarked;
