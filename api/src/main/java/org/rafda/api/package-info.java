/**
 * Values that every kind of component shares: series, noise, geometry, random streams and errors.
 *
 * <p>Two conventions hold in the whole API. Indices count from 0. A <em>batch</em> is a {@code
 * double[variable][point]} array, so that loops over points run along memory.
 */
@NullMarked
package org.rafda.api;

import org.jspecify.annotations.NullMarked;
