/** The runner that uses this machine's threads. */
@NullMarked
package org.rafda.standard.internal.runners;

import org.jspecify.annotations.NullMarked;
