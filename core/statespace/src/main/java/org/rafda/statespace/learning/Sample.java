package org.rafda.statespace.learning;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.Forcing;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.Segment;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;

/** A batch of a wiring's steps: their states, the rows that follow, and what they were given. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Sample(Wiring wiring, double[][] states, double[][] next, Forcing forcing) {
  private static final int FEWEST_POINTS = 2048;
  private static final int POINTS_PER_FEATURE = 8;

  /** However many sites there are, they see too little of the attractor in fewer steps. */
  private static final int FEWEST_STEPS = 128;

  /**
   * Takes over a batch of states above the rows that follow them. A vector field has the same
   * changes, starting halfway along.
   */
  static Sample split(Wiring wiring, double[][] rows, Forcing forcing) {
    double[][] states = Arrays.copyOf(rows, wiring.dimension());
    double[][] next = Arrays.copyOfRange(rows, wiring.dimension(), rows.length);
    for (int v = 0; wiring instanceof FieldWiring && v < states.length; v++) {
      for (int n = 0; n < states[v].length; n++) {
        double half = (next[v][n] - states[v][n]) / 2;
        states[v][n] += half;
        next[v][n] += half;
      }
    }
    return new Sample(wiring, states, next, forcing);
  }

  /** Takes enough steps, spread evenly, to tell so many features apart, if the record has them. */
  public static Sample of(Wiring wiring, List<Segment> record, int features) {
    return spread(wiring, record, steps(wiring, features));
  }

  /** Takes at most so many rows, whatever their model. */
  public static Sample ofRows(List<Segment> record, int most) {
    return spread(() -> record.get(0).variances().length, record, most);
  }

  private static Sample spread(Wiring wiring, List<Segment> segments, int most) {
    List<Segment> record = segments.stream().map(Segment::resampled).toList();
    int window = wiring.window();
    long total = record.stream().mapToLong(segment -> segment.steps(window)).sum();
    int size = (int) Math.min(total, most);
    double[][] rows = new double[wiring.dimension() + wiring.variables()][size];
    Forcing forcing = Forcing.of(size);
    long passed = 0;
    int point = 0;
    for (Segment segment : record) {
      for (; point < size && point * total / size < passed + segment.steps(window); point++) {
        int step = (int) (point * total / size - passed);
        segment.gather(step, rows, point);
        forcing.set(point, segment.observed(), window + step);
      }
      passed += segment.steps(window);
    }
    return split(wiring, rows, forcing);
  }

  /** Returns the most steps that a sample for the given number of features has. */
  public static int steps(Wiring wiring, int features) {
    return Math.max(
        FEWEST_STEPS, Math.max(FEWEST_POINTS, POINTS_PER_FEATURE * features) / wiring.sites());
  }

  /** Returns the number of steps. */
  public int steps() {
    return states[0].length;
  }

  /** Returns the batch of feature inputs, with one site's steps after another's. */
  public double[][] inputs() {
    double[][] inputs = new double[wiring.inputs()][wiring.sites() * steps()];
    new Sites(wiring).gather(states, forcing, 0, inputs);
    return inputs;
  }

  /** Returns the read-outs that would give the next rows, ordered like the inputs. */
  public double[][] targets() {
    double[][] baseline = new double[next.length][steps()];
    wiring.baseline(states, baseline);
    double[][] targets = new double[wiring.outputs()][wiring.sites() * steps()];
    for (int v = 0; v < next.length; v++) {
      int first = v / targets.length * steps();
      for (int n = 0; n < steps(); n++) {
        targets[v % targets.length][first + n] = (next[v][n] - baseline[v][n]) / wiring.gain();
      }
    }
    return targets;
  }
}
