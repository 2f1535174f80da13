/** The extended Kalman filter on states and weights. */
@NullMarked
package org.rafda.learning.internal.ekf;

import org.jspecify.annotations.NullMarked;
