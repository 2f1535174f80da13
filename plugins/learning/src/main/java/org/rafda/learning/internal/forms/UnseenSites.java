package org.rafda.learning.internal.forms;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.rafda.api.Covariance;
import org.rafda.api.Geometry;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.HiddenStateModel;

/**
 * Keeps a ring's sites that are never seen in the state of a local model. It {@linkplain
 * LocalLawSearch estimates} them, lets the user's learner learn the whole ring, and makes them the
 * hidden variables of the result.
 */
record UnseenSites(Learner learner) implements Learner {
  /**
   * The correlation of neighbouring columns above which they resolve the field. The sites between
   * them then hold little of their own, and the columns are a ring by themselves.
   */
  private static final double RESOLVED = 0.5;

  /** The most sites, since the search costs their cube. */
  private static final int MOST_SITES = 200;

  private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(\\d{1,9})");

  @Override
  public Surrogate learn(Training training) {
    Problem problem = training.problem();
    int seen = problem.variables();
    int stride = problem.geometry().map(places -> stride(places, seen)).orElse(1);
    if (stride == 1 || neighbourCorrelation(training.trajectories()) > RESOLVED) {
      return learner.learn(training);
    }
    if (!problem.inputs().isEmpty() || stride * seen > MOST_SITES) {
      throw new InvalidInputException(
          "the sites between these columns are never seen, and the local form can estimate them only on a ring of at most %d sites with no inputs; observe them, or type the equations with sites"
              .formatted(MOST_SITES));
    }
    RingWiring ring = new RingWiring(stride * seen, stride, LocalLawSearch.RADIUS, true);
    LocalLawSearch.Estimate found = new LocalLawSearch(ring, training).run();
    List<String> unseen =
        IntStream.range(seen, ring.variables()).mapToObj(i -> name(problem, ring, i)).toList();
    String note =
        "%s sites of the ring are never seen. They were estimated, and are hidden variables of the model.";
    training.findings().note(note.formatted(unseen.size()));
    List<String> names = Stream.concat(problem.columns().stream(), unseen.stream()).toList();
    // A smoothed estimate is about as good as a measurement of its neighbour.
    double[] noise = found.noise().observationVariances();
    double[] variances = Vectors.of(names.size(), i -> noise[i % seen]);
    Problem whole =
        problem.withColumns(names).withNoise(Covariance.diagonal(variances)).withGeometry(ring);
    List<Series> completed =
        found.record().stream().map(segment -> segment.completed().withColumns(names)).toList();
    Surrogate model = learner.learn(training.withProblem(whole).withTrajectories(completed));
    if (model.window() > 1 || model.dynamics(1).isEmpty()) {
      throw new InvalidInputException(
          "this learner's model cannot keep sites that are never seen; use variational, ekf, rafda or ridge");
    }
    return HiddenStateModel.around(model, unseen, found.noise(), found.record());
  }

  /** Returns the distance from each column to the next round a ring, or 1 if there is none such. */
  private static int stride(Geometry places, int columns) {
    double apart = places.distance(0, 1 % columns);
    return apart > 1 && apart % 1 == 0 && LocalForm.isEvenRing(places, columns) ? (int) apart : 1;
  }

  private static double neighbourCorrelation(List<Series> trajectories) {
    SimpleRegression pairs = new SimpleRegression();
    for (Series series : trajectories) {
      for (int n = 0; n < series.rows(); n++) {
        for (int v = 1; v < series.variables(); v++) {
          if (!Double.isNaN(series.value(n, v - 1) + series.value(n, v))) {
            pairs.addData(series.value(n, v - 1), series.value(n, v));
          }
        }
      }
    }
    return pairs.getR();
  }

  /** Between x1 and x3 lies x2. A file's grid has a column of that name already, an empty one. */
  private static String name(Problem problem, RingWiring ring, int entry) {
    Matcher first = NUMBERED.matcher(problem.columns().get(0));
    if (problem.grid().isPresent() || !first.matches()) {
      return problem.columns().get(entry % ring.seen()) + "+" + entry / ring.seen();
    }
    int place = Integer.parseInt(first.group(2)) - 1 + ring.place(entry);
    return first.group(1) + (Math.floorMod(place, ring.variables()) + 1);
  }

  @Override
  public Surrogate update(Surrogate previous, Training training) {
    return previous instanceof HiddenStateModel
        ? Learner.super.update(previous, training)
        : learner.update(previous, training);
  }

  @Override
  public boolean needsRows() {
    return learner.needsRows();
  }

  @Override
  public boolean takesUnevenRows() {
    return learner.takesUnevenRows();
  }

  @Override
  public boolean takesInputs() {
    return learner.takesInputs();
  }

  @Override
  public Footprint footprint(Problem problem) {
    return learner.footprint(problem);
  }
}
