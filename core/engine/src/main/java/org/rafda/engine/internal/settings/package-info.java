/** Gives YAML its meaning: checks it against settings records, fills in defaults and binds it. */
@NullMarked
package org.rafda.engine.internal.settings;

import org.jspecify.annotations.NullMarked;
