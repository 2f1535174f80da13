/** Models of typed equations, with unknown constants, hidden variables and learned terms. */
@NullMarked
package org.rafda.equations.internal.model;

import org.jspecify.annotations.NullMarked;
