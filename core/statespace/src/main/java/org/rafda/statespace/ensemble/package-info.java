/** What ensemble filters share: innovations, tapers, model noise and the watch on the spread. */
@NullMarked
package org.rafda.statespace.ensemble;

import org.jspecify.annotations.NullMarked;
