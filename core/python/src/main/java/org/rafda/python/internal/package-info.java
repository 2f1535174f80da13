/** The plugin whose components are functions in the Python process that started Java. */
@NullMarked
package org.rafda.python.internal;

import org.jspecify.annotations.NullMarked;
