/** Feature maps other than the paper's. */
@NullMarked
package org.rafda.learning.internal.features;

import org.jspecify.annotations.NullMarked;
