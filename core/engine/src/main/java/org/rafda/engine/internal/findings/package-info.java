/** Shows a model's equations: as tables, and spelt for other programs. */
@NullMarked
package org.rafda.engine.internal.findings;

import org.jspecify.annotations.NullMarked;
