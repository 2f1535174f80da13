/** RAFDA, the paper's Algorithm 2. */
@NullMarked
package org.rafda.paper.internal.rafda;

import org.jspecify.annotations.NullMarked;
