/** What metrics share: runs from held-out states, their clock and their climate. */
@NullMarked
package org.rafda.statespace.scoring;

import org.jspecify.annotations.NullMarked;
