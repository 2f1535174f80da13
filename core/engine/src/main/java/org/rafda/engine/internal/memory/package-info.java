/** Refuses, before it starts, work that cannot fit in the heap. */
@NullMarked
package org.rafda.engine.internal.memory;

import org.jspecify.annotations.NullMarked;
