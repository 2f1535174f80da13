/** The learner that fits states and weights to the whole record. */
@NullMarked
package org.rafda.standard.internal.variational;

import org.jspecify.annotations.NullMarked;
