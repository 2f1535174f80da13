/** Opens users' files, and says in one way what is wrong with them. */
@NullMarked
package org.rafda.engine.internal.files;

import org.jspecify.annotations.NullMarked;
