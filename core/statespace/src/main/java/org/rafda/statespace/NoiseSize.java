package org.rafda.statespace;

import java.util.Optional;
import org.rafda.api.plugin.Setting;

/** The setting that every noise with a size takes. */
public record NoiseSize(
    @Setting(
            help =
                "Its standard deviation, or in a fit the column that holds it; if left out, it follows from noise-variance or is estimated")
        Optional<String> sd) {}
