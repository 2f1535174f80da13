package org.rafda.cli.internal.report.figure;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Heat maps in rows. Those in a row have the same axes, and share the colour bar of the first.
 *
 * @param aspect the height of each over its width
 * @param mark where a line crosses every horizontal axis, if one does
 */
public record HeatMaps(String title, List<List<HeatMap>> rows, double aspect, OptionalDouble mark)
    implements Figure {}
