/** Filters, localisations, inflations, and the cycle that estimates states with them. */
@NullMarked
package org.rafda.estimators.internal.ensemble;

import org.jspecify.annotations.NullMarked;
