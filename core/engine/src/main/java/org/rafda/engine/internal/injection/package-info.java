/** Builds the components that checked settings name. Nothing outside this package sees Guice. */
@NullMarked
package org.rafda.engine.internal.injection;

import org.jspecify.annotations.NullMarked;
