/** What several learners share: their feature basis, regression, priors and monitoring. */
@NullMarked
package org.rafda.statespace.learning;

import org.jspecify.annotations.NullMarked;
