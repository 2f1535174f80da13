/** One class for each command, and the options that commands share. */
@NullMarked
package org.rafda.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
