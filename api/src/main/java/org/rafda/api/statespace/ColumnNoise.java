package org.rafda.api.statespace;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a method is told of one column's errors, in the data's units. YAML key: {@code
 * observations.errors}.
 *
 * @param size the same for every row, if it is known
 * @param sizeColumn the column of the data that holds each row's size, if there is one
 */
public record ColumnNoise(
    Likelihood likelihood, OptionalDouble size, Optional<String> sizeColumn) {}
