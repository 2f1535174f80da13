/** Model forms other than the paper's. */
@NullMarked
package org.rafda.learning.internal.forms;

import org.jspecify.annotations.NullMarked;
