package org.rafda.statespace.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.ReadOut;
import org.rafda.api.model.Wiring;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Rows;

/**
 * A wiring whose features also see a series' inputs. Their sources lie past the end of the state,
 * in the order of the taps.
 *
 * @param inner the model form
 * @param taps the values that are seen
 */
public record DrivenWiring(Wiring inner, List<Tap> taps) implements WiringWrapper {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("driven", DrivenWiring::read);

  /** An input, on the row that a step leads to or {@code lag} rows before it. */
  public record Tap(int input, int lag) {}

  /**
   * Lets a wiring see each input on the new row and on every row of its window; a parameter, which
   * is constant in each trajectory, once. So too the cosine and sine of a steady phase, which tell
   * their own past.
   */
  public static Wiring of(Wiring wiring, List<Series> trajectories) {
    Series first = trajectories.get(0);
    List<Tap> taps = new ArrayList<>();
    for (int i = 0; i < first.inputs().size(); i++) {
      int column = first.variables() + i;
      boolean varies =
          trajectories.stream()
              .anyMatch(series -> Rows.vary(List.of(series.withoutInputs().select(column))));
      boolean phase = isPhase(first, i - 1) || isPhase(first, i);
      for (int lag = 0; lag <= (varies && !phase ? wiring.window() : 0); lag++) {
        taps.add(new Tap(i, lag));
      }
    }
    return taps.isEmpty() ? wiring : new DrivenWiring(wiring, List.copyOf(taps));
  }

  /** Tells whether an input and the next lie on the unit circle, and turn at one speed. */
  private static boolean isPhase(Series rows, int cosine) {
    if (cosine < 0 || cosine + 1 >= rows.inputs().size() || rows.rows() < 3) {
      return false;
    }
    IntToDoubleFunction angle =
        n -> StrictMath.atan2(rows.input(n, cosine + 1), rows.input(n, cosine));
    double speed =
        Math.IEEEremainder(angle.applyAsDouble(1) - angle.applyAsDouble(0), 2 * Math.PI)
            / rows.step(1);
    for (int n = 0; n < rows.rows(); n++) {
      double due = angle.applyAsDouble(0) + speed * (rows.time(n) - rows.time(0));
      double across = rows.input(n, cosine) - StrictMath.cos(due);
      if (!(StrictMath.hypot(across, rows.input(n, cosine + 1) - StrictMath.sin(due)) < 1e-6)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the inputs that any wiring sees. */
  public static List<Tap> tapsOf(Wiring wiring) {
    return WiringWrapper.find(wiring, DrivenWiring.class).map(DrivenWiring::taps).orElse(List.of());
  }

  private static DrivenWiring read(ArrayReader in) {
    double[] inputs = in.vector("inputs");
    double[] lags = in.vector("lags", inputs.length);
    return new DrivenWiring(
        in.part("form", Wiring.class),
        IntStream.range(0, lags.length)
            .mapToObj(k -> new Tap((int) inputs[k], (int) lags[k]))
            .toList());
  }

  @Override
  public int inputs() {
    return inner.inputs() + taps.size();
  }

  @Override
  public int source(int site, int input) {
    return input < inner.inputs()
        ? inner.source(site, input)
        : dimension() + input - inner.inputs();
  }

  @Override
  public Optional<Propagator> forecastPropagator(ReadOut readOut, int points, int steps) {
    return inner.forecastPropagator(readOut, points, steps);
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("form", inner);
    out.vector("inputs", taps.stream().mapToDouble(Tap::input).toArray());
    out.vector("lags", taps.stream().mapToDouble(Tap::lag).toArray());
  }
}
