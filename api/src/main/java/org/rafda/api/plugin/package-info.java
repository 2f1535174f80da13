/** How a jar declares its components, and their settings, to the engine. */
@NullMarked
package org.rafda.api.plugin;

import org.jspecify.annotations.NullMarked;
