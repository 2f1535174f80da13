/** What learners need to know of a record, and do to it, whatever their model. */
@NullMarked
package org.rafda.statespace.series;

import org.jspecify.annotations.NullMarked;
