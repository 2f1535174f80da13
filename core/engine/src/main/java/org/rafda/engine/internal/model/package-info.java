/** A model of measured data: how it is fitted, how it forecasts, and its file. */
@NullMarked
package org.rafda.engine.internal.model;

import org.jspecify.annotations.NullMarked;
