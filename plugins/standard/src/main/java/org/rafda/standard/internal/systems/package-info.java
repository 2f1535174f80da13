/** Dynamical systems, and the learner that returns the true model. */
@NullMarked
package org.rafda.standard.internal.systems;

import org.jspecify.annotations.NullMarked;
