/** What learners and metrics hand to the report, which draws it without knowing who made it. */
@NullMarked
package org.rafda.api.report;

import org.jspecify.annotations.NullMarked;
