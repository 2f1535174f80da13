/** Seasons and periodic forcing: finding the cycles of a record, and models that follow them. */
@NullMarked
package org.rafda.forecasting.internal.seasons;

import org.jspecify.annotations.NullMarked;
