package org.rafda.statespace.features;

import java.util.Arrays;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;

/** Some features of a map that can only be evaluated whole. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FeatureSubset(Features whole, int[] kept) implements Features {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("feature-subset", FeatureSubset::read);

  /** Returns the given features of a map, by the map's own selection if it has one. */
  public static Features of(Features whole, int[] kept) {
    return whole.select(kept).orElseGet(() -> new FeatureSubset(whole, kept));
  }

  private static FeatureSubset read(ArrayReader in) {
    Features whole = in.part("whole", Features.class);
    int[] kept = Arrays.stream(in.vector("kept")).mapToInt(j -> (int) j).toArray();
    if (Arrays.stream(kept).anyMatch(j -> j < 0 || j >= whole.size())) {
      throw in.corrupt("kept names a feature that does not exist");
    }
    return new FeatureSubset(whole, kept);
  }

  @Override
  public int inputs() {
    return whole.inputs();
  }

  @Override
  public int size() {
    return kept.length;
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    whole.evaluate(inputs, amongAll(values));
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    double[][] all = FeatureBatch.valuesAt(whole, inputs);
    whole.differentiate(inputs, all, input, amongAll(slopes));
  }

  /** Returns a batch of all the features in which the kept ones are the caller's own arrays. */
  private double[][] amongAll(double[][] rows) {
    double[][] all = new double[whole.size()][];
    for (int j = 0; j < kept.length; j++) {
      all[kept[j]] = rows[j];
    }
    Arrays.setAll(all, j -> all[j] != null ? all[j] : new double[rows[0].length]);
    return all;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("whole", whole);
    out.vector("kept", Arrays.stream(kept).asDoubleStream().toArray());
  }
}
