/** The plugin, and the vector fields that it puts forward for {@code auto}. None is offered. */
@NullMarked
package org.rafda.learning.internal;

import org.jspecify.annotations.NullMarked;
