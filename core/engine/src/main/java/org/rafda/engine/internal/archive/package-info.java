/**
 * The container of model files and checkpoints: a zip that {@code numpy.load} opens, with a {@code
 * .npy} entry for each array and a text manifest for everything else.
 */
@NullMarked
package org.rafda.engine.internal.archive;

import org.jspecify.annotations.NullMarked;
