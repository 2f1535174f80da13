/** Systems that the user types or names. */
@NullMarked
package org.rafda.equations.internal.systems;

import org.jspecify.annotations.NullMarked;
