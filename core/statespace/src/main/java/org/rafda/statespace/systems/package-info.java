/** Spin-up and the growth of errors, for any dynamical system. */
@NullMarked
package org.rafda.statespace.systems;

import org.jspecify.annotations.NullMarked;
