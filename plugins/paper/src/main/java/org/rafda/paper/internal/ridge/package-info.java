/** Ridge regression, the paper's Algorithm 1. */
@NullMarked
package org.rafda.paper.internal.ridge;

import org.jspecify.annotations.NullMarked;
