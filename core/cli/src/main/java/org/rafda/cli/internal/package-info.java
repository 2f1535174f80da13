/** The {@code rafda} program: its entry point, exit codes and error messages. */
@NullMarked
package org.rafda.cli.internal;

import org.jspecify.annotations.NullMarked;
