/** One trial from data to scores, and the work that neighbouring trials share. */
@NullMarked
package org.rafda.engine.internal.study.trial;

import org.jspecify.annotations.NullMarked;
