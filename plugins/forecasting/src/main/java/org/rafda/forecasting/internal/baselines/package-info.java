/**
 * The learners that others are measured against, from persistence to the true model, and the models
 * that they store.
 */
@NullMarked
package org.rafda.forecasting.internal.baselines;

import org.jspecify.annotations.NullMarked;
