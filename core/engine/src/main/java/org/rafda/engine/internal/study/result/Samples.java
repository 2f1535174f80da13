package org.rafda.engine.internal.study.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** One variant's readings of one metric, lined up by lead time or bin and by realisation. */
final class Samples {
  private final Map<OptionalDouble, Sample> byPlace = new LinkedHashMap<>();
  private final int realisations;

  Samples(List<Outcome> outcomes, String metric) {
    realisations = outcomes.size();
    for (int r = 0; r < realisations; r++) {
      for (Reading reading : outcomes.get(r).readings()) {
        if (reading.metric().equals(metric)) {
          byPlace.computeIfAbsent(reading.at(), at -> new Sample(realisations)).set(r, reading);
        }
      }
    }
    copyFailuresToEveryPlace();
  }

  /** A failure that names no lead time or bin, where other trials do, is a failure at each. */
  private void copyFailuresToEveryPlace() {
    Sample unplaced = byPlace.get(OptionalDouble.empty());
    if (unplaced != null
        && byPlace.size() > 1
        && Arrays.stream(unplaced.values).allMatch(Double::isNaN)) {
      byPlace.remove(OptionalDouble.empty());
      byPlace.values().forEach(sample -> sample.failed.or(unplaced.failed));
    }
  }

  List<OptionalDouble> places() {
    return List.copyOf(byPlace.keySet());
  }

  Sample at(OptionalDouble place) {
    Sample sample = byPlace.get(place);
    if (sample != null) {
      return sample;
    }
    Sample absent = new Sample(realisations);
    Sample unplaced = byPlace.get(OptionalDouble.empty());
    if (unplaced != null) {
      absent.failed.or(unplaced.failed);
    }
    return absent;
  }

  /** A value for each realisation, NaN where there is none. */
  static final class Sample {
    private final double[] values;
    private final BitSet failed = new BitSet();

    private Sample(int realisations) {
      values = new double[realisations];

      Arrays.fill(values, Double.NaN);
    }

    private void set(int realisation, Reading reading) {
      values[realisation] = reading.value();
      failed.set(realisation, reading.failed());
    }

    /** Returns the paired differences. A pair has failed if either side has. */
    Sample minus(Sample other) {
      Sample difference = new Sample(values.length);
      Arrays.setAll(difference.values, r -> values[r] - other.values[r]);
      difference.failed.or(failed);
      difference.failed.or(other.failed);
      return difference;
    }

    double[] values() {
      return values.clone();
    }

    Summary summarise(Variant variant, String metric, OptionalDouble at) {
      List<Double> each = Arrays.stream(values).boxed().toList();
      return new Summary(variant, metric, at, failed.cardinality(), each, Statistics.of(values));
    }
  }
}
