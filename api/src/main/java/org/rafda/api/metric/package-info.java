/** Scores of a surrogate against data that its learner never saw. */
@NullMarked
package org.rafda.api.metric;

import org.jspecify.annotations.NullMarked;
