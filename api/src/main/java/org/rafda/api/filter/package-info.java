/** Ensemble Kalman filters and their parts, for states alone or states and weights together. */
@NullMarked
package org.rafda.api.filter;

import org.jspecify.annotations.NullMarked;
