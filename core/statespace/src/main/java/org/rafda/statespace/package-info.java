/** The step of a model, its derivatives, and the filter and smoother on it. It knows no learner. */
@NullMarked
package org.rafda.statespace;

import org.jspecify.annotations.NullMarked;
