package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.words.Words;

/**
 * One of a model's columns or inputs, which its surrogate sees less its centre and over its scale.
 *
 * @param lowest the least of its training values
 */
record Variable(String name, double lowest, double highest, double centre, double scale) {
  /** Measures a column. One that never changes keeps its scale. */
  static Variable of(Measurements data, int v, boolean standardise) {
    DoubleSummaryStatistics values = data.values(v).summaryStatistics();
    String name = data.names().get(v);
    if (values.getCount() == 0) {
      throw data.error("the input %s has no value.", Words.quote(name));
    }
    double mean = standardise ? values.getAverage() : 0;
    double variance =
        standardise && values.getMin() < values.getMax()
            ? data.values(v).map(x -> (x - mean) * (x - mean)).average().orElseThrow()
            : 1;
    return new Variable(name, values.getMin(), values.getMax(), mean, Math.sqrt(variance));
  }

  /** Standardises each field of a grid as a whole, so that its sites can share their weights. */
  static void pool(Variable[] all, Grid grid) {
    for (int field = 0; field < grid.fields(); field++) {
      int[] own =
          IntStream.iterate(field, v -> v < grid.columns(), v -> v + grid.fields()).toArray();
      double mean = Arrays.stream(own).mapToDouble(v -> all[v].centre).sum() / own.length;
      IntToDoubleFunction square =
          v -> Math.pow(all[v].scale, 2) + Math.pow(all[v].centre - mean, 2);
      double scale = Math.sqrt(Arrays.stream(own).mapToDouble(square).sum() / own.length);
      for (int v : own) {
        all[v] = new Variable(all[v].name, all[v].lowest, all[v].highest, mean, scale);
      }
    }
  }

  /** Returns this variable with a range that covers further values too. */
  Variable widenedBy(DoubleStream more) {
    DoubleSummaryStatistics all =
        DoubleStream.concat(DoubleStream.of(lowest, highest), more).summaryStatistics();
    return new Variable(name, all.getMin(), all.getMax(), centre, scale);
  }

  /** Returns a value as the surrogate sees it. */
  double scaled(double value) {
    return (value - centre) / scale;
  }

  /** Returns one of the surrogate's values in the data's units; NaN if it is not finite. */
  double restored(double value) {
    double restored = centre + scale * value;
    return Double.isFinite(restored) ? restored : Double.NaN;
  }

  static List<String> names(List<Variable> all) {
    return all.stream().map(Variable::name).toList();
  }

  static double[] each(List<Variable> all, ToDoubleFunction<Variable> value) {
    return all.stream().mapToDouble(value).toArray();
  }

  static List<Variable> read(ArrayReader in, String prefix) {
    double[] lowest = in.vector(prefix + "lowest");
    double[] highest = in.vector(prefix + "highest", lowest.length);
    double[] centre = in.vector(prefix + "centre", lowest.length);
    double[] scale = in.vector(prefix + "scale", lowest.length);
    List<Variable> all = new ArrayList<>();
    for (int v = 0; v < lowest.length; v++) {
      String name = in.text(prefix + "column." + (v + 1));
      all.add(new Variable(name, lowest[v], highest[v], centre[v], scale[v]));
    }
    return all;
  }

  static void write(ArrayWriter out, String prefix, List<Variable> all) {
    for (int v = 0; v < all.size(); v++) {
      out.text(prefix + "column." + (v + 1), all.get(v).name);
    }
    out.vector(prefix + "lowest", each(all, Variable::lowest));
    out.vector(prefix + "highest", each(all, Variable::highest));
    out.vector(prefix + "centre", each(all, Variable::centre));
    out.vector(prefix + "scale", each(all, Variable::scale));
  }
}
