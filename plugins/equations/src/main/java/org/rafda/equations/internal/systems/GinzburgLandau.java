package org.rafda.equations.internal.systems;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Geometry;
import org.rafda.api.Grid;
import org.rafda.api.Propagator;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.statespace.systems.ChaoticSystem;

/**
 * The complex Ginzburg-Landau equation ∂A/∂t = A + (1 + i b) ∇²A − (1 + i c) |A|² A in a plane,
 * with A = u + i v and the five-point Laplacian. It is what any reaction-diffusion system becomes
 * near the onset of oscillation. Where 1 + b c is negative, every plane wave is unstable.
 */
public final class GinzburgLandau extends ChaoticSystem {
  /** The grid and the parameters. */
  public record Settings(
      @Setting(help = "The number of grid points along y", defaultValue = "32", min = 3, max = 1000)
          int height,
      @Setting(help = "The number of grid points along x", defaultValue = "32", min = 3, max = 1000)
          int width,
      @Setting(help = "The distance between grid points", defaultValue = "1", min = 0.01)
          double spacing,
      @Setting(
              help = "Whether the edges are periodic; if not, nothing flows through them",
              defaultValue = "true")
          boolean wrap,
      @Setting(help = "The linear dispersion", defaultValue = "2", min = -100, max = 100) double b,
      @Setting(help = "The nonlinear dispersion", defaultValue = "-2", min = -100, max = 100)
          double c) {}

  /** The Runge-Kutta step times the fastest rate; the scheme is stable up to 2.6. */
  private static final double RESOLUTION = 0.5;

  private static final int[][] DIRECTIONS = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

  private final Settings settings;
  private final Grid grid;

  /** The column of u at each site's four neighbours. Beyond a wall it is the site's own. */
  private final int[][] neighbours;

  @Inject
  GinzburgLandau(Settings settings) {
    super(/* interval= */ 0.1, /* timeScale= */ 2);
    this.settings = settings;
    grid =
        Grid.of(settings.height(), settings.width())
            .withWrapping(settings.wrap(), settings.wrap())
            .withFields(2);
    neighbours = new int[grid.sites()][DIRECTIONS.length];
    for (int site = 0; site < neighbours.length; site++) {
      for (int d = 0; d < DIRECTIONS.length; d++) {
        int column = grid.neighbour(2 * site, DIRECTIONS[d]);
        neighbours[site][d] = column < 0 ? 2 * site : column;
      }
    }
  }

  @Override
  public List<String> variables() {
    return IntStream.range(0, grid.columns())
        .mapToObj(k -> (grid.field(k) == 0 ? "u" : "v") + (grid.point(k) + 1))
        .toList();
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return DoubleStream.generate(() -> random.nextGaussian(0, 0.1)).limit(grid.columns()).toArray();
  }

  @Override
  public Propagator propagator(double interval, int points) {
    double fastest =
        8 * Math.hypot(1, settings.b()) / (settings.spacing() * settings.spacing())
            + 3 * Math.hypot(1, settings.c());
    return Integrator.RK4.propagator(
        (x, rates) -> evaluate(x, points, rates),
        grid.columns() * points,
        TimeSteps.covering(interval, RESOLUTION / fastest));
  }

  private void evaluate(double[] x, int points, double[] rates) {
    double perArea = 1 / (settings.spacing() * settings.spacing());
    double b = settings.b();
    double c = settings.c();
    for (int site = 0; site < neighbours.length; site++) {
      for (int p = 0; p < points; p++) {
        int here = 2 * site * points + p;
        double u = x[here];
        double v = x[here + points];
        double laplacianU = -4 * u;
        double laplacianV = -4 * v;
        for (int column : neighbours[site]) {
          laplacianU += x[column * points + p];
          laplacianV += x[(column + 1) * points + p];
        }
        double square = u * u + v * v;
        rates[here] = u + perArea * (laplacianU - b * laplacianV) - square * (u - c * v);
        rates[here + points] = v + perArea * (laplacianV + b * laplacianU) - square * (v + c * u);
      }
    }
  }

  @Override
  public Optional<Geometry> geometry() {
    return Optional.of(grid);
  }
}
