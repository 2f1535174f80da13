/**
 * The rules for all files: reading has a limit, what is written appears whole or not at all, and
 * text stays text.
 */
@NullMarked
package org.rafda.engine.internal.files;

import org.jspecify.annotations.NullMarked;
