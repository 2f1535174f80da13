package org.rafda.statespace;

/**
 * What a {@link Smoother} finds of a segment beside its rows: their variances, and how well the
 * model error suits them.
 */
public final class Uncertainty {
  /** The variance of each entry, as {@code [row][entry]}. */
  public final double[][] variances;

  /** For each entry, the sum of squares of the model errors that the smoother finds, over q² Δt. */
  public final double[] found;

  /** What that sum would be on average if q were right. */
  public final double[] expected;

  /** Makes room for a segment. */
  public Uncertainty(Segment segment) {
    int width = segment.rows()[0].length;
    variances = new double[segment.rows().length][width];
    found = new double[width];
    expected = new double[width];
  }
}
