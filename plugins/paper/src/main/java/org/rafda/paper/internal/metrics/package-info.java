/** The paper's metrics. */
@NullMarked
package org.rafda.paper.internal.metrics;

import org.jspecify.annotations.NullMarked;
