package org.rafda.paper.internal.systems;

/**
 * Advection and damping on a ring of variables, the terms that every scale of Lorenz-96 has. The
 * neighbours are copied into line first, which lets the compiler vectorise the loop over the ring.
 */
final class Advection {
  private final int from;
  private final int to;
  private final int next;
  private final double[] ahead;
  private final double[] behind;
  private final double[] twoBehind;

  /**
   * Describes a ring within a flat batch.
   *
   * @param from the ring's first entry
   * @param to the entry after its last
   * @param next the offset from a variable to its successor; negative if the flow is reversed
   */
  Advection(int from, int to, int next) {
    this.from = from;
    this.to = to;
    this.next = next;
    ahead = new double[to];
    behind = new double[to];
    twoBehind = new double[to];
  }

  /** Writes speed · x(k−1) (x(k+1) − x(k−2)) − damping · x(k) + forcing to the ring's rates. */
  void evaluate(double[] x, double speed, double damping, double forcing, double[] rates) {
    rotate(x, next, ahead);
    rotate(x, -next, behind);
    rotate(x, -2 * next, twoBehind);
    for (int i = from; i < to; i++) {
      rates[i] = speed * behind[i] * (ahead[i] - twoBehind[i]) - damping * x[i] + forcing;
    }
  }

  private void rotate(double[] x, int offset, double[] target) {
    int length = to - from;
    int wrapped = offset < 0 ? offset + length : offset;
    System.arraycopy(x, from + wrapped, target, from, length - wrapped);
    System.arraycopy(x, from, target, to - wrapped, wrapped);
  }
}
