/** The learner that fits states and weights to the whole record. */
@NullMarked
package org.rafda.learning.internal.variational;

import org.jspecify.annotations.NullMarked;
