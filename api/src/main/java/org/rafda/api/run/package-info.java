/** Where a study's independent trials are executed. */
@NullMarked
package org.rafda.api.run;

import org.jspecify.annotations.NullMarked;
