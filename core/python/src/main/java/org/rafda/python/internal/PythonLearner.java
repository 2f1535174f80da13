package org.rafda.python.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.rafda.api.Propagator;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/**
 * Hands the rows to Python, which keeps the map that it fits and answers with that map's number.
 */
final class PythonLearner implements Learner {
  record Settings(@Setting(help = "The function that fits a map to rows") String function) {}

  static final String FORMAT = "python-map";

  private final String function;

  @Inject
  PythonLearner(Settings settings) {
    function = settings.function();
  }

  @Override
  public Surrogate learn(Training training) {
    double[][] columns = new double[training.problem().variables()][];
    Arrays.setAll(columns, variable -> joined(training, variable));
    double[][] number = new double[1][1];
    Python.call(
        function, (double) training.random().stream("python").nextLong(1L << 53), columns, number);
    return new Fitted(function + "/" + (int) number[0][0], columns.length);
  }

  /** Returns a column of all the trajectories, with a missing value between each two. */
  private static double[] joined(Training training, int variable) {
    return training.trajectories().stream()
        .map(series -> Arrays.stream(series.column(variable)))
        .flatMapToDouble(column -> DoubleStream.concat(DoubleStream.of(Double.NaN), column))
        .skip(1)
        .toArray();
  }

  static Surrogate read(ArrayReader in) {
    return new Fitted(in.text("python-function"), in.count("variables"));
  }

  private record Fitted(String function, int variables) implements Surrogate {
    @Override
    public Propagator propagator(int points) {
      return states -> Python.call(function, 0, states, states);
    }

    @Override
    public String format() {
      return FORMAT;
    }

    @Override
    public void write(ArrayWriter out) {
      out.text("python-function", function);
      out.number("variables", variables);
    }
  }
}
