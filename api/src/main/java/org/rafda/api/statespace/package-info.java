/** The state-space model: dynamics, an observation model and model error. */
@NullMarked
package org.rafda.api.statespace;

import org.jspecify.annotations.NullMarked;
