package org.rafda.engine.internal.study.result;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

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
    spreadBlanketFailures();
  }

  /** A failure that names no lead time or bin, where other trials do, is a failure at each. */
  private void spreadBlanketFailures() {
    Sample blanket = byPlace.get(OptionalDouble.empty());
    if (blanket != null
        && byPlace.size() > 1
        && Arrays.stream(blanket.values).allMatch(Double::isNaN)) {
      byPlace.remove(OptionalDouble.empty());
      for (Sample sample : byPlace.values()) {
        for (int r = 0; r < realisations; r++) {
          sample.failed[r] |= blanket.failed[r];
        }
      }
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
    Sample blanket = byPlace.get(OptionalDouble.empty());
    if (blanket != null) {
      System.arraycopy(blanket.failed, 0, absent.failed, 0, realisations);
    }
    return absent;
  }

  /** A value for each realisation, NaN where there is none. */
  static final class Sample {
    private final double[] values;
    private final boolean[] failed;

    private Sample(int realisations) {
      values = new double[realisations];
      failed = new boolean[realisations];
      Arrays.fill(values, Double.NaN);
    }

    private void set(int realisation, Reading reading) {
      values[realisation] = reading.value();
      failed[realisation] = reading.failed();
    }

    /** Returns the paired differences. A pair has failed if either side has. */
    Sample minus(Sample other) {
      Sample difference = new Sample(values.length);
      for (int r = 0; r < values.length; r++) {
        difference.values[r] = values[r] - other.values[r];
        difference.failed[r] = failed[r] || other.failed[r];
      }
      return difference;
    }

    double[] values() {
      return values.clone();
    }

    Summary summarise(Variant variant, String metric, OptionalDouble at) {
      int failures = (int) IntStream.range(0, failed.length).filter(r -> failed[r]).count();
      return new Summary(
          variant,
          metric,
          at,
          failures,
          Arrays.stream(values).boxed().toList(),
          Statistics.of(values));
    }
  }
}
