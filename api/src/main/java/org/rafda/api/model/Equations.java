package org.rafda.api.model;

import java.util.List;

/**
 * A model's equations, in the data's units.
 *
 * @param lines the equations as they are read, such as {@code dx/dt = -10*x + 10*y}
 * @param terms what was fitted
 * @param notes how far to trust them, such as which other equations fit as well
 */
public record Equations(List<String> lines, List<Term> terms, List<String> notes) {
  /** Copies the lists. */
  public Equations {
    lines = List.copyOf(lines);
    terms = List.copyOf(terms);
    notes = List.copyOf(notes);
  }

  /** Has no notes. */
  public Equations(List<String> lines, List<Term> terms) {
    this(lines, terms, List.of());
  }

  /**
   * A fitted coefficient, or a named unknown.
   *
   * @param variable the variable in whose equation it stands; empty for an unknown
   * @param term what it multiplies, such as {@code 1} or {@code x^2*y}, or the unknown's name
   * @param value its estimate
   * @param deviation the standard deviation of that; NaN if the learner gives none
   * @param low the lower end of its 90% interval, which may be infinite
   * @param high the upper end
   * @param probability that the term belongs in its equation; NaN unless a search chose it
   */
  public record Term(
      String variable,
      String term,
      double value,
      double deviation,
      double low,
      double high,
      double probability) {
    /** The standard deviations either side that hold 90% of a normal distribution. */
    public static final double NINETY_PER_CENT = 1.6448536269514722;

    /** Takes the interval from the standard deviation. */
    public Term(String variable, String term, double value, double deviation) {
      this(
          variable,
          term,
          value,
          deviation,
          value - NINETY_PER_CENT * deviation,
          value + NINETY_PER_CENT * deviation);
    }

    /** Has no probability. */
    public Term(
        String variable, String term, double value, double deviation, double low, double high) {
      this(variable, term, value, deviation, low, high, Double.NaN);
    }

    /** Returns it with a probability. */
    public Term withProbability(double chance) {
      return new Term(variable, term, value, deviation, low, high, chance);
    }
  }
}
