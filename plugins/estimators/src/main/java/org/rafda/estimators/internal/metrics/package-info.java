/** Metrics of estimated states. */
@NullMarked
package org.rafda.estimators.internal.metrics;

import org.jspecify.annotations.NullMarked;
