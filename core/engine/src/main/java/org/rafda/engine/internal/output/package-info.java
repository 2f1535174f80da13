/** The two rules for all that we write: files appear whole or not at all, and text stays text. */
@NullMarked
package org.rafda.engine.internal.output;

import org.jspecify.annotations.NullMarked;
