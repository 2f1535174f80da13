/** The learner that chooses its own settings, and the baselines that it must beat. */
@NullMarked
package org.rafda.forecasting.internal.auto;

import org.jspecify.annotations.NullMarked;
