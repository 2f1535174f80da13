/** The feature model that every weight learner returns, and the pieces that they build it from. */
@NullMarked
package org.rafda.standard.internal.model;

import org.jspecify.annotations.NullMarked;
