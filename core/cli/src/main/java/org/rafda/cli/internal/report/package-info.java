/** The pages and pictures that commands write: what goes on them, and in which order. */
@NullMarked
package org.rafda.cli.internal.report;

import org.jspecify.annotations.NullMarked;
