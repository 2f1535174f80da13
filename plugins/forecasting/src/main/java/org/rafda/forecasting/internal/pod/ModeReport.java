package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.Problem;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.surrogates.Modes;

/** Tells what a decomposition kept, and draws its spectrum and its leading modes. */
final class ModeReport {
  private static final int MOST_DRAWN = 4;

  /** The share of the variance beyond which signal that is left out deserves a warning. */
  private static final double MUCH_LOST = 0.05;

  private ModeReport() {}

  static void report(Pod pod, Problem problem, Findings findings) {
    Modes modes = pod.modes();
    double[] shares = pod.shares();
    findings.note(
        "The %d columns are reduced to %d POD mode%s, with %s of the variance. What follows is about their coefficients."
            .formatted(
                modes.columns(),
                modes.rank(),
                modes.rank() == 1 ? "" : "s",
                percent(Arrays.stream(shares, 0, modes.rank()).sum())));
    if (modes.unresolvedShare() > MUCH_LOST) {
      findings.warn(
          "the modes leave out signal, about "
              + percent(modes.unresolvedShare())
              + " of the variance, which no forecast will have; more rows, a higher learner.rank or the model local may keep it");
    }
    if (findings.wanted()) {
      drawSpectrum(shares, modes.rank(), pod.floorShares(), findings);
      Grid grid = problem.grid().orElseGet(() -> Grid.of(modes.columns()));
      for (int field = 0; field < grid.fields(); field++) {
        for (int k = 0; k < Math.min(Math.max(1, MOST_DRAWN / grid.fields()), modes.rank()); k++) {
          draw(modes, k, percent(shares[k]), grid, field, findings);
        }
      }
    }
  }

  private static void drawSpectrum(double[] shares, int rank, double[] floor, Findings findings) {
    Axes axes = new Axes("The variance in each POD mode", "mode", "share of the variance", true);
    double[] numbers = IntStream.rangeClosed(1, shares.length).asDoubleStream().toArray();
    for (int[] part : List.of(new int[] {0, rank}, new int[] {rank, shares.length})) {
      if (part[0] < part[1]) {
        findings.add(
            Curve.of(
                    axes,
                    part[0] == 0 ? "kept" : "dropped",
                    Arrays.copyOfRange(numbers, part[0], part[1]),
                    Arrays.copyOfRange(shares, part[0], part[1]))
                .asPoints());
      }
    }
    findings.add(Curve.reference(axes, "noise floor", numbers, floor));
  }

  private static void draw(
      Modes modes, int mode, String share, Grid grid, int field, Findings findings) {
    String of = grid.fields() == 1 ? "" : " of field " + (field + 1);
    int width = grid.length(grid.axes() - 1);
    double[][] values = new double[width][grid.points() / width];
    for (int point = 0; point < grid.points(); point++) {
      int column = grid.column(point, field);
      values[point % width][point / width] = column < 0 ? Double.NaN : modes.pattern(mode, column);
    }
    if (grid.axes() == 2) {
      Axes axes = Axes.of("POD mode " + (mode + 1) + of, "x", "y");
      findings.add(Field.of(axes, indices(width), indices(grid.length(0)), values));
    } else {
      findings.add(
          Curve.of(
              Axes.of("The leading POD modes" + of, "point", "mode"),
              "mode " + (mode + 1) + ", " + share,
              indices(width),
              Arrays.stream(values).mapToDouble(point -> point[0]).toArray()));
    }
  }

  private static double[] indices(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
