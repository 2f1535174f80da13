/** Figures as plain values. Nothing here needs a font or the desktop module. */
@NullMarked
package org.rafda.cli.internal.report.figure;

import org.jspecify.annotations.NullMarked;
