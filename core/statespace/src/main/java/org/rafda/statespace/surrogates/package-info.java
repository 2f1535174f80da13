/** What learners return, and how it is stored. */
@NullMarked
package org.rafda.statespace.surrogates;

import org.jspecify.annotations.NullMarked;
