/** The extended Kalman filter on states and weights. */
@NullMarked
package org.rafda.standard.internal.ekf;

import org.jspecify.annotations.NullMarked;
