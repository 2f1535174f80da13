/**
 * YAML as an immutable tree that knows where each value was written, and nothing of its meaning.
 */
@NullMarked
package org.rafda.engine.internal.yaml;

import org.jspecify.annotations.NullMarked;
