/**
 * Reads a user's data file into series. {@link org.rafda.engine.internal.data.DataReader} is the
 * way in: bytes become a table ({@code text}, {@code array}), the columns get their roles and the
 * rows their times ({@code time}), and the result keeps every decision that was taken on the way.
 */
@NullMarked
package org.rafda.engine.internal.data;

import org.jspecify.annotations.NullMarked;
