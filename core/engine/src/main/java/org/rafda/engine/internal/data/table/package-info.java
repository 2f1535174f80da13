/** What every reader shares: the user's options, the table it makes, its notes and its limits. */
@NullMarked
package org.rafda.engine.internal.data.table;

import org.jspecify.annotations.NullMarked;
