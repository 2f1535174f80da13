/** A study's folder: whose it is, the trials that it holds, and the result files. */
@NullMarked
package org.rafda.engine.internal.study.folder;

import org.jspecify.annotations.NullMarked;
