/** What every estimator's cycle is made of: the model's step, the observations and the record. */
@NullMarked
package org.rafda.estimators.internal.cycle;

import org.jspecify.annotations.NullMarked;
