/** Scores learners by multi-step forecasts of training rows that they were not shown. */
@NullMarked
package org.rafda.statespace.validation;

import org.jspecify.annotations.NullMarked;
