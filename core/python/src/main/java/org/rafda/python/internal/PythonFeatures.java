package org.rafda.python.internal;

import jakarta.inject.Inject;
import java.util.random.RandomGenerator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/** A fixed map, which every draw gives. Python takes the differences for its derivatives. */
record PythonFeatures(Settings settings) implements FeatureMap {
  record Settings(
      @Setting(help = "The function of a batch of inputs") String function,
      @Setting(help = "The number of features", min = 1) int size) {}

  static final String FORMAT = "python-features";

  @Inject
  PythonFeatures {}

  @Override
  public int size(int inputs) {
    return settings.size();
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    return new Drawn(settings.function(), inputs.size(), settings.size());
  }

  static Features read(ArrayReader in) {
    return new Drawn(in.text("python-function"), in.count("inputs"), in.count("size"));
  }

  private record Drawn(String function, int inputs, int size) implements Features {
    @Override
    public void evaluate(double[][] batch, double[][] values) {
      Python.call(function, 0, batch, values);
    }

    @Override
    public void differentiate(double[][] batch, double[][] values, int input, double[][] slopes) {
      Python.call(function + "/slopes", input, batch, slopes);
    }

    @Override
    public String format() {
      return FORMAT;
    }

    @Override
    public void write(ArrayWriter out) {
      out.text("python-function", function);
      out.number("inputs", inputs);
      out.number("size", size);
    }
  }
}
