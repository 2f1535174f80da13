package org.rafda.api.store;

import java.util.function.Function;

/**
 * Reads one kind of {@link Stored} object. A plugin lists its formats, and keeps each readable for
 * as long as files that use it exist.
 *
 * @param name what {@link Stored#format} returns; unique among all plugins
 * @param reader makes the object from its arrays
 */
public record Format(String name, Function<ArrayReader, ? extends Stored> reader) {}
