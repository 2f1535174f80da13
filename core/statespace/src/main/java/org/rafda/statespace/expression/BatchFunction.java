package org.rafda.statespace.expression;

import java.util.List;

/** Expressions compiled to byte code. It is immutable, and threads may share it. */
public interface BatchFunction {
  /**
   * Writes {@code out[expression][point]} from {@code in[name][point]}, for as many points as
   * {@code out[0]} has. The two must share no row. The row of a name that no expression uses is not
   * read.
   */
  void evaluate(double[][] in, double[][] out);

  /**
   * Compiles trees over names in a given order. What they have in common is computed once.
   * Compiling takes milliseconds, and the code runs slowly until the JVM has warmed to it, so keep
   * the result.
   *
   * @throws IllegalArgumentException if a tree holds another name, or a call of {@code learned}
   */
  static BatchFunction compile(List<Expression> trees, List<String> names) {
    return trees.isEmpty() ? (in, out) -> {} : Program.compile(trees, names);
  }
}
