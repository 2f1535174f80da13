/**
 * Surrogates with no features of their own: linear recursions, and models built on other models.
 */
@NullMarked
package org.rafda.standard.internal.surrogates;

import org.jspecify.annotations.NullMarked;
