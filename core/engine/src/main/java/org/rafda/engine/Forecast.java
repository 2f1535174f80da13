package org.rafda.engine;

import java.util.List;
import java.util.Optional;
import org.rafda.api.Series;

/**
 * The forecast from one origin. It has NaN wherever it is not finite.
 *
 * @param origin the number of the last row of the {@link Data} that it has seen
 * @param trajectory the place, from 0, of the one that it continues
 * @param rowsSeen how many rows of that trajectory it has seen
 * @param best the best forecast, with a row for each step
 * @param band the band around it, if one was asked for
 * @param paths equally likely futures; none unless they were asked for
 */
public record Forecast(
    int origin,
    int trajectory,
    int rowsSeen,
    Series best,
    Optional<Model.Band> band,
    List<Series> paths) {}
