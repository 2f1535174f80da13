/** How a forecast's first state is estimated from the rows before it. */
@NullMarked
package org.rafda.statespace.start;

import org.jspecify.annotations.NullMarked;
