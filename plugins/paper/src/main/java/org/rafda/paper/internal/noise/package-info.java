/** The paper's observation noise. */
@NullMarked
package org.rafda.paper.internal.noise;

import org.jspecify.annotations.NullMarked;
