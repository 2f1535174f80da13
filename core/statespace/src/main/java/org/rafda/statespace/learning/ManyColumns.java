package org.rafda.statespace.learning;

import org.rafda.api.Objections;
import org.rafda.api.Problem;

/** Tells the learners whose cost is not linear in the columns when there are too many. */
public final class ManyColumns {
  /** Up to so many columns a long record is the user's own choice. */
  private static final int MANY = 256;

  /** The rows times the cube of the columns at which each pass over the record takes minutes. */
  private static final double MOST_WORK = 1e11;

  private ManyColumns() {}

  /** Tells whether the extended Kalman filter would take too long on a problem. */
  public static boolean areTooMany(Problem problem) {
    return problem.variables() > MANY
        && problem.rows() * Math.pow(problem.variables(), 3) > MOST_WORK;
  }

  /** Objects if a learner that holds the covariance of all the columns would run for hours. */
  public static void checkCubic(String learner, Problem problem, Objections objections) {
    if (areTooMany(problem)) {
      objections.add(
          "",
          "the cost of %s grows as the cube of the columns, and %s are too many for %s rows; reduce the columns first with the learner pod, or use the model local with ridge, or with rafda and the localisation gaspari-cohn"
              .formatted(learner, problem.variables(), problem.rows()));
    }
  }

  /** Returns the settings to lower for want of memory, and for many columns a better way. */
  public static String orPod(String settings, Problem problem) {
    return problem.variables() > MANY ? settings + ", or put the learner pod in front" : settings;
  }
}
