/** The paper's two learners, and the feature model that they return. */
@NullMarked
package org.rafda.standard.internal.learners;

import org.jspecify.annotations.NullMarked;
