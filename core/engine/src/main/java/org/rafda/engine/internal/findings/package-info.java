/** Keeps what learners and metrics hand to the report. */
@NullMarked
package org.rafda.engine.internal.findings;

import org.jspecify.annotations.NullMarked;
