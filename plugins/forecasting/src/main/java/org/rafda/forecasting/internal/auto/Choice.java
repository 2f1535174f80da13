package org.rafda.forecasting.internal.auto;

import java.util.Set;

/**
 * One combination of the settings that the search is free to choose.
 *
 * @param window the number of rows in a state
 * @param scale the range of a feature's weights, times the root of the number of inputs
 * @param inputNoise the noise added to the inputs, as a fraction of their standard deviation
 * @param penalty the ridge penalty β for each row
 * @param differenced the columns whose steps are learned in place of their values
 * @param bridged whether short gaps are interpolated for training
 */
record Choice(
    int window,
    double scale,
    double inputNoise,
    double penalty,
    Set<Integer> differenced,
    boolean bridged) {}
