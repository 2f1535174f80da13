/** Model forms that need no equations. */
@NullMarked
package org.rafda.standard.internal.forms;

import org.jspecify.annotations.NullMarked;
