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
import org.rafda.numerics.Dense;

/**
 * Hands the rows to Python, which keeps the map that it fits and answers with that map's number.
 */
record PythonLearner(Settings settings) implements Learner {
  record Settings(@Setting(help = "The function that fits a map to rows") String function) {}

  static final String FORMAT = "python-map";

  @Inject
  PythonLearner {}

  @Override
  public Surrogate learn(Training training) {
    String function = settings.function();
    double[][] columns = Dense.ofRows(training.problem().variables(), v -> joined(training, v));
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
