/** The plugin that registers this module. None of its classes is offered. */
@NullMarked
package org.rafda.statespace.internal;

import org.jspecify.annotations.NullMarked;
