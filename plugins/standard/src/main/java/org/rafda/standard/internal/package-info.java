/** The standard plugin. Users reach its components by name, so none of its classes is offered. */
@NullMarked
package org.rafda.standard.internal;

import org.jspecify.annotations.NullMarked;
