package org.rafda.statespace.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;

/**
 * The features of several maps together.
 *
 * @param places where each feature of each part stands among them all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record JoinedFeatures(List<Features> parts, int[][] places) implements Features {
  public static final Format FORMAT = new Format("join", JoinedFeatures::read);

  public static JoinedFeatures endToEnd(List<Features> parts) {
    int[][] places = new int[parts.size()][];
    for (int k = 0, start = 0; k < places.length; start += places[k++].length) {
      places[k] = IntStream.range(start, start + parts.get(k).size()).toArray();
    }
    return new JoinedFeatures(parts, places);
  }

  private static JoinedFeatures read(ArrayReader in) {
    List<Features> parts = new ArrayList<>();
    for (int k = 1; k <= in.count("parts"); k++) {
      parts.add(in.part("part" + k, Features.class));
    }
    if (parts.stream().mapToInt(Features::inputs).distinct().count() > 1) {
      throw in.corrupt("the joined features take different numbers of inputs");
    }
    JoinedFeatures joined = endToEnd(parts);
    int[] order =
        Arrays.stream(in.vector("places", joined.size())).mapToInt(j -> (int) j).toArray();
    if (Arrays.stream(order).filter(j -> j >= 0 && j < order.length).distinct().count()
        < order.length) {
      throw in.corrupt("places must name each feature once");
    }
    Arrays.stream(joined.places).forEach(part -> Arrays.setAll(part, j -> order[part[j]]));
    return joined;
  }

  @Override
  public int inputs() {
    return parts.get(0).inputs();
  }

  @Override
  public int size() {
    return Arrays.stream(places).mapToInt(part -> part.length).sum();
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    for (int k = 0; k < parts.size(); k++) {
      parts.get(k).evaluate(inputs, Dense.select(values, places[k]));
    }
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    for (int k = 0; k < parts.size(); k++) {
      double[][] own = Dense.select(values, places[k]);
      parts.get(k).differentiate(inputs, own, input, Dense.select(slopes, places[k]));
    }
  }

  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    for (int k = 0; k < parts.size(); k++) {
      int[] part = places[k];
      double[][] own = new double[weights.length][part.length];
      for (int output = 0; output < own.length; output++) {
        for (int j = 0; j < part.length; j++) {
          own[output][j] = weights[output][part[j]];
        }
      }
      parts.get(k).addGradients(inputs, Dense.select(values, places[k]), own, gradients);
    }
  }

  @Override
  public Optional<Features> select(int[] features) {
    List<Features> selected = new ArrayList<>();
    List<int[]> newPlaces = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      List<Integer> own = Arrays.stream(places[k]).boxed().toList();
      int[] wanted =
          IntStream.range(0, features.length).filter(n -> own.contains(features[n])).toArray();
      if (wanted.length > 0) {
        int[] chosen = Arrays.stream(wanted).map(n -> own.indexOf(features[n])).toArray();
        selected.add(FeatureSubset.of(parts.get(k), chosen));
        newPlaces.add(wanted);
      }
    }
    return Optional.of(new JoinedFeatures(selected, newPlaces.toArray(int[][]::new)));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("parts", parts.size());
    out.vector(
        "places", Arrays.stream(places).flatMapToInt(Arrays::stream).asDoubleStream().toArray());
    for (int k = 0; k < parts.size(); k++) {
      out.part("part" + (k + 1), parts.get(k));
    }
  }
}
