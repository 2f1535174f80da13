/** Metrics. */
@NullMarked
package org.rafda.standard.internal.metrics;

import org.jspecify.annotations.NullMarked;
