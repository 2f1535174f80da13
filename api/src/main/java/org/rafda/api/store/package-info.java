/** How surrogates and their parts become named arrays in a model file, and come back. */
@NullMarked
package org.rafda.api.store;

import org.jspecify.annotations.NullMarked;
