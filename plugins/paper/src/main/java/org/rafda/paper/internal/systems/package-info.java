/** The paper's dynamical systems. */
@NullMarked
package org.rafda.paper.internal.systems;

import org.jspecify.annotations.NullMarked;
