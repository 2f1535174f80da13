package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.numerics.Dense;

/** Tells what a decomposition kept, and draws its spectrum and its leading modes. */
record ModeReport(Modes modes, Grid grid, Findings findings) {
  private static final int MOST_DRAWN = 4;

  /** The share of the variance beyond which signal that is left out deserves a warning. */
  private static final double MUCH_LOST = 0.05;

  /** Takes the share of the variance in each mode that was found, and the share that it needed. */
  void report(double[] shares, double[] floors) {
    int rank = modes.rank();
    String kept = percent(Arrays.stream(shares, 0, rank).sum());
    findings.note(
        "The %d columns are reduced to %d POD mode%s, with %s of the variance. What follows is about their coefficients."
            .formatted(modes.columns(), rank, rank == 1 ? "" : "s", kept));
    if (modes.unresolvedShare() > MUCH_LOST) {
      findings.warn(
          "the modes leave out signal, about %s of the variance, which no forecast will have; more rows, a higher learner.rank or the model local may keep it"
              .formatted(percent(modes.unresolvedShare())));
    }
    Axes axes = new Axes("The variance in each POD mode", "mode", "share of the variance", true);
    findings.add(Curve.of(axes, "kept", numbers(0, rank), Arrays.copyOf(shares, rank)).asPoints());
    if (rank < shares.length) {
      double[] dropped = Arrays.copyOfRange(shares, rank, shares.length);
      findings.add(Curve.of(axes, "dropped", numbers(rank, shares.length), dropped).asPoints());
    }
    findings.add(Curve.reference(axes, "noise floor", numbers(0, floors.length), floors));
    for (int field = 0; field < grid.fields(); field++) {
      for (int k = 0; k < Math.min(Math.max(1, MOST_DRAWN / grid.fields()), rank); k++) {
        draw(k, percent(shares[k]), field);
      }
    }
  }

  private void draw(int mode, String share, int field) {
    String of = grid.fields() == 1 ? "" : " of field " + (field + 1);
    int width = grid.length(grid.axes() - 1);
    double[][] values = new double[width][grid.points() / width];
    for (int point = 0; point < grid.points(); point++) {
      int column = grid.column(point, field);
      values[point % width][point / width] = column < 0 ? Double.NaN : modes.pattern(mode, column);
    }
    if (grid.axes() == 2) {
      Axes axes = Axes.of("POD mode " + (mode + 1) + of, "x", "y");
      findings.add(Field.of(axes, numbers(0, width), numbers(0, grid.length(0)), values));
    } else {
      Axes axes = Axes.of("The leading POD modes" + of, "point", "mode");
      String label = "mode " + (mode + 1) + ", " + share;
      findings.add(Curve.of(axes, label, numbers(0, width), Dense.transpose(values)[0]));
    }
  }

  private static double[] numbers(int after, int last) {
    return IntStream.rangeClosed(after + 1, last).asDoubleStream().toArray();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
