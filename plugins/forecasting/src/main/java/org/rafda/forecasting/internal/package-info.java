/** The plugin that registers this module. None of its classes is offered. */
@NullMarked
package org.rafda.forecasting.internal;

import org.jspecify.annotations.NullMarked;
