/** The paper's model forms. */
@NullMarked
package org.rafda.paper.internal.forms;

import org.jspecify.annotations.NullMarked;
