/** Maximum likelihood within bounds: local and global searches, and profiles. */
@NullMarked
package org.rafda.equations.internal.search;

import org.jspecify.annotations.NullMarked;
