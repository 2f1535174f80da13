/** The plugin, with the paper's features, noise and ridge regression. None is offered. */
@NullMarked
package org.rafda.paper.internal;

import org.jspecify.annotations.NullMarked;
