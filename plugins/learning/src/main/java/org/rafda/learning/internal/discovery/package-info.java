/** The search for short equations among a library of terms, and the rating of what it finds. */
@NullMarked
package org.rafda.learning.internal.discovery;

import org.jspecify.annotations.NullMarked;
