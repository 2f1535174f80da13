/** The paper's two learners: ridge regression and RAFDA. */
@NullMarked
package org.rafda.standard.internal.learners;

import org.jspecify.annotations.NullMarked;
