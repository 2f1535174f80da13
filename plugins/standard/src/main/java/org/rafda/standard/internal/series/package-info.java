/** What learners need to know of a record, and do to it, whatever their model. */
@NullMarked
package org.rafda.standard.internal.series;

import org.jspecify.annotations.NullMarked;
