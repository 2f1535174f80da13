/** Filters, localisations, inflations, and the cycle that estimates states with them. */
@NullMarked
package org.rafda.standard.internal.filters;

import org.jspecify.annotations.NullMarked;
