/** Feature maps, model forms, the learners that fit them, and the surrogates that result. */
@NullMarked
package org.rafda.api.model;

import org.jspecify.annotations.NullMarked;
