/** Feature maps. */
@NullMarked
package org.rafda.standard.internal.features;

import org.jspecify.annotations.NullMarked;
