/** The paper's random features. */
@NullMarked
package org.rafda.paper.internal.features;

import org.jspecify.annotations.NullMarked;
