/**
 * The Java entry points: {@link org.rafda.engine.Rafda} fits and loads models of measured series,
 * and {@link org.rafda.engine.Study} compares methods. Packages named {@code internal} may change
 * in any release.
 */
@NullMarked
package org.rafda.engine;

import org.jspecify.annotations.NullMarked;
