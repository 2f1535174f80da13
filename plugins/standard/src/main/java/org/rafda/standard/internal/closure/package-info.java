/** The closure model form and the published polynomial closures. */
@NullMarked
package org.rafda.standard.internal.closure;

import org.jspecify.annotations.NullMarked;
