/** The implicit integrator, with its sensitivities. */
@NullMarked
package org.rafda.equations.internal.ode;

import org.jspecify.annotations.NullMarked;
