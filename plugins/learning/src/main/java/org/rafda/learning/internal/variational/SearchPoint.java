package org.rafda.learning.internal.variational;

import java.util.List;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;

/**
 * A point in the search.
 *
 * @param weights the weights on the directions, one output's after another's; never changed
 * @param record the observations, and the true rows as far as they are known
 * @param noise the observation noise and the model error allowed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SearchPoint(double[] weights, List<Segment> record, Noise noise) {}
