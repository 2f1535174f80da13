/** The paper's model forms, and the published closures with which it compares its own. */
@NullMarked
package org.rafda.paper.internal.forms;

import org.jspecify.annotations.NullMarked;
