package org.rafda.cli.internal.report.figure;

import org.rafda.api.report.Field;

/**
 * A field in colour. Over named places, each cell also shows its value.
 *
 * @param title the words above it
 * @param caption the words beneath it on a page
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param colour the scale of the colour bar
 * @param span the values at the ends of the colour bar; those beyond take the end's colour
 * @param field the values
 */
public record HeatMap(
    String title, String caption, Scale x, Scale y, Scale colour, Span span, Field field)
    implements Figure {}
