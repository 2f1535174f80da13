/** Where a trial's training rows and held-out stretches come from: a system, or a data file. */
@NullMarked
package org.rafda.engine.internal.study.truth;

import org.jspecify.annotations.NullMarked;
