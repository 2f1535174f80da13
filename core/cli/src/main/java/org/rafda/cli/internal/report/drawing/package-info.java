/** Turns figures into SVG, PDF and PNG. Only this package touches JFreeChart and Java 2D. */
@NullMarked
package org.rafda.cli.internal.report.drawing;

import org.jspecify.annotations.NullMarked;
