package org.rafda.engine.internal.npy;

/**
 * An array of doubles in row-major order. It wraps its arrays without copying.
 *
 * @param shape the length of each axis; empty for a scalar
 * @param values with the last index varying fastest
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record NpyArray(int[] shape, double[] values) {}
