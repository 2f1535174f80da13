/** The forecasts that a learned model is measured against, from persistence to the true model. */
@NullMarked
package org.rafda.forecasting.internal.baselines;

import org.jspecify.annotations.NullMarked;
