/** Finds plugins on the class path and in folders of jars, and lists what they add. */
@NullMarked
package org.rafda.engine.internal.plugins;

import org.jspecify.annotations.NullMarked;
