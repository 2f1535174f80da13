package org.rafda.estimators.internal.ensemble;

import org.rafda.api.plugin.Setting;

/** The random rotation that keeps the members of a deterministic filter from clustering. */
public record RotationSettings(
    @Setting(
            help = "Mix the members by a random rotation after each analysis",
            defaultValue = "false")
        boolean rotate,
    @Setting(
            help =
                "The share of the ensemble's directions that each rotation turns; turning all makes a tightly tuned filter diverge more often",
            defaultValue = "0.1",
            above = 0,
            max = 1)
        double mixing) {}
