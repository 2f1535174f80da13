/** What a study found: each trial's scores, their statistics, and the files that hold them. */
@NullMarked
package org.rafda.engine.internal.study.result;

import org.jspecify.annotations.NullMarked;
