/** The published closures with which the paper compares its own. */
@NullMarked
package org.rafda.paper.internal.closures;

import org.jspecify.annotations.NullMarked;
