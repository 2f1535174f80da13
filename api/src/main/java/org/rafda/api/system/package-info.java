/** The dynamical systems that supply a study's truth. */
@NullMarked
package org.rafda.api.system;

import org.jspecify.annotations.NullMarked;
