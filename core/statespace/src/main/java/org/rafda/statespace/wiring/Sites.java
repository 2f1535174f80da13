package org.rafda.statespace.wiring;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.model.Wiring;

/** Where the sites of a model form take the inputs of their features, and put their outputs. */
public final class Sites {
  /**
   * Enough points to fill the vector kernel, and few enough for their features to stay in cache.
   */
  private static final int BATCH = 192;

  private final Wiring wiring;
  private final int[][] sources;
  private final List<DrivenWiring.Tap> taps;

  /** The inputs between the state's and the taps, by edge and site. */
  private final double[][] edges;

  /** Looks up the sites of a wiring. */
  public Sites(Wiring wiring) {
    this.wiring = wiring;
    taps = DrivenWiring.tapsOf(wiring);
    edges = WiringWrapper.find(wiring, Edged.class).map(Edged::edges).orElse(new double[0][]);
    sources = new int[wiring.sites()][];
    Arrays.setAll(
        sources,
        site -> IntStream.range(0, wiring.inputs()).map(i -> wiring.source(site, i)).toArray());
  }

  /** Returns the number of states whose sites together make a batch of a good size. */
  public static int statesAtOnce(Wiring wiring) {
    return Math.max(1, BATCH / wiring.sites());
  }

  /** Returns the most sites, dividing them evenly, whose points together make such a batch. */
  int sitesAtOnce(int points) {
    int sites = Math.max(1, Math.min(sources.length, BATCH / points));
    while (sources.length % sites != 0) {
      sites--;
    }
    return sites;
  }

  /** Returns the number of the features' inputs, from the first, that are entries of the state. */
  public int fromState() {
    return firstTap() - edges.length;
  }

  private int firstTap() {
    return wiring.inputs() - taps.size();
  }

  /** Tells whether an input is a constant that marks an {@linkplain Edged edge}. */
  public boolean isEdge(int input) {
    return input >= fromState() && input < firstTap();
  }

  /** Returns the value of such an input at a site. */
  public double edge(int site, int input) {
    return edges[input - fromState()][site];
  }

  /**
   * Returns the column behind one of a site's inputs, counting a series' inputs after its
   * variables.
   */
  public int column(int site, int input) {
    return input < firstTap()
        ? sources[site][input] % wiring.variables()
        : wiring.variables() + taps.get(input - firstTap()).input();
  }

  /**
   * Returns the number of rows by which one of a site's inputs comes before the row that a step
   * leads to.
   */
  public int lag(int site, int input) {
    return input < firstTap()
        ? wiring.window() - sources[site][input] / wiring.variables()
        : taps.get(input - firstTap()).lag();
  }

  /** Returns the entry of the state that a site takes as one of its inputs. */
  public int entry(int site, int input) {
    return sources[site][input];
  }

  /**
   * Fills a batch of inputs from a batch of states, one site's points after another's, beginning
   * with site {@code first}.
   */
  public void gather(double[][] states, Forcing forcing, int first, double[][] inputs) {
    int points = states[0].length;
    for (int s = 0; s < inputs[0].length / points; s++) {
      for (int i = 0; i < fromState(); i++) {
        System.arraycopy(states[sources[first + s][i]], 0, inputs[i], s * points, points);
      }
      for (int k = 0; k < edges.length; k++) {
        Arrays.fill(inputs[fromState() + k], s * points, (s + 1) * points, edges[k][first + s]);
      }
      for (int k = 0; k < taps.size(); k++) {
        for (int p = 0; p < points; p++) {
          inputs[firstTap() + k][s * points + p] =
              forcing.input(p, taps.get(k).input(), taps.get(k).lag());
        }
      }
    }
  }

  /**
   * Adds a multiple of a batch of outputs, laid out as {@link #gather} does, to a batch of rows.
   */
  public void scatter(double factor, double[][] outputs, int first, double[][] rows) {
    int points = rows[0].length;
    for (int k = 0; k < outputs[0].length / points * outputs.length; k++) {
      double[] row = rows[first * outputs.length + k];
      add(factor, outputs[k % outputs.length], k / outputs.length, row);
    }
  }

  /** Adds a multiple of one site's points, out of several sites' in turn, to a row. */
  public static void add(double factor, double[] bySite, int site, double[] row) {
    int offset = site * row.length;
    for (int p = 0; p < row.length; p++) {
      row[p] += factor * bySite[offset + p];
    }
  }
}
