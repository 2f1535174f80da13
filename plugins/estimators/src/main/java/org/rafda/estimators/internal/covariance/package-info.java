/**
 * Estimators that carry a whole covariance and no ensemble: the extended filter, variational
 * methods and baselines.
 */
@NullMarked
package org.rafda.estimators.internal.covariance;

import org.jspecify.annotations.NullMarked;
