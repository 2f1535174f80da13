/** The paper's baseline of smoothing the observations before learning from them. */
@NullMarked
package org.rafda.standard.internal.denoising;

import org.jspecify.annotations.NullMarked;
