/** What the baselines and the reduction return, and how it is stored. */
@NullMarked
package org.rafda.forecasting.internal.surrogates;

import org.jspecify.annotations.NullMarked;
