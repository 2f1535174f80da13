/** The search for a forecast model, and the sources that offer it candidates. */
@NullMarked
package org.rafda.statespace.search;

import org.jspecify.annotations.NullMarked;
