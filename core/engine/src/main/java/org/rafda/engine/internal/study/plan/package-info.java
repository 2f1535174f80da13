/** From a study as it was written to a checked plan: every method built, at every sweep point. */
@NullMarked
package org.rafda.engine.internal.study.plan;

import org.jspecify.annotations.NullMarked;
