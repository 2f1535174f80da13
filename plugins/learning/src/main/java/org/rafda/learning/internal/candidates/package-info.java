/** The vector fields that the search for a model tries. */
@NullMarked
package org.rafda.learning.internal.candidates;

import org.jspecify.annotations.NullMarked;
