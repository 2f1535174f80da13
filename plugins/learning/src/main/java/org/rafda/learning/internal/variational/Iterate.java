package org.rafda.learning.internal.variational;

import org.rafda.statespace.InnovationSums;

/**
 * The problem linearised about an estimate, and solved.
 *
 * @param estimate where it was linearised
 * @param innovations what the filter found there
 * @param misfit the innovations' sum of squares as a function of the weights
 * @param posterior the solution
 * @param predictedCost −2 log evidence, less a constant, that the solution promises: lower is
 *     better
 * @param actualCost the same for the weights of the estimate itself
 */
record Iterate(
    SearchPoint estimate,
    InnovationSums innovations,
    Quadratic misfit,
    Posterior posterior,
    double predictedCost,
    double actualCost) {}
