/**
 * Forecasts from measured rows: the level of their noise, where to start, and how wide a band is.
 */
@NullMarked
package org.rafda.standard.internal.forecasting;

import org.jspecify.annotations.NullMarked;
