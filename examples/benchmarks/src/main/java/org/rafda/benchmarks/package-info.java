/** JMH benchmarks of the kernels, with the machine's own limits measured beside them. */
@NullMarked
package org.rafda.benchmarks;

import org.jspecify.annotations.NullMarked;
