/** Results as tables and arrays, and the files that they are written to. */
@NullMarked
package org.rafda.engine.internal.output;

import org.jspecify.annotations.NullMarked;
