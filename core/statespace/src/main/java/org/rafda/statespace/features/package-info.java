/** Drawn features that several learners use, their batches, and bases made of them. */
@NullMarked
package org.rafda.statespace.features;

import org.jspecify.annotations.NullMarked;
