/** Wirings that several forms use, and the propagator that any wiring gives. */
@NullMarked
package org.rafda.statespace.wiring;

import org.jspecify.annotations.NullMarked;
