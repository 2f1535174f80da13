/** The paper's stochastic filter, its localisation and its inflation. */
@NullMarked
package org.rafda.paper.internal.filters;

import org.jspecify.annotations.NullMarked;
