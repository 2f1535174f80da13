/** Numbers, counts and names as messages spell them. */
@NullMarked
package org.rafda.engine.internal.words;

import org.jspecify.annotations.NullMarked;
