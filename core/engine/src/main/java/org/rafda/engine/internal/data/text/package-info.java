/** Delimited text: its encoding, delimiter, decimal mark, header, numbers and dates. */
@NullMarked
package org.rafda.engine.internal.data.text;

import org.jspecify.annotations.NullMarked;
