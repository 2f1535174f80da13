/** Finds the columns that tell when a row was measured, and lays the rows on an even grid. */
@NullMarked
package org.rafda.engine.internal.data.time;

import org.jspecify.annotations.NullMarked;
