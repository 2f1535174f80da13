/** The simple forecasts that any learned model must beat to be worth keeping. */
@NullMarked
package org.rafda.standard.internal.baselines;

import org.jspecify.annotations.NullMarked;
