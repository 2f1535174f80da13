/** Builds the components that checked settings name. Nothing outside this package sees Guice. */
@NullMarked
package org.rafda.engine.internal.wiring;

import org.jspecify.annotations.NullMarked;
