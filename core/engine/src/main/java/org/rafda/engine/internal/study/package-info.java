/** Runs a planned study: hands its unfinished trials to the runner, and gathers what comes back. */
@NullMarked
package org.rafda.engine.internal.study;

import org.jspecify.annotations.NullMarked;
