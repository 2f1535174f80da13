/** Describes the loaded components from their settings records, for people and for editors. */
@NullMarked
package org.rafda.engine.internal.reference;

import org.jspecify.annotations.NullMarked;
