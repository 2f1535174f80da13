package org.rafda.statespace.validation;

import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Series;
import org.rafda.statespace.series.Rows;

/** Finds the columns whose level wanders or trends, so that later rows may be unlike any so far. */
public final class Drift {
  private static final int PARTS = 8;

  private Drift() {}

  /** Returns the columns that vary less within eighths of the record than between them. */
  public static Set<Integer> columns(List<Series> rows) {
    return IntStream.range(0, rows.get(0).variables())
        .filter(v -> drifts(rows, v))
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  private static boolean drifts(List<Series> rows, int v) {
    double[] values = Rows.present(rows, v).toArray();
    int length = values.length / PARTS;
    IntToDoubleFunction ofPart = k -> StatUtils.variance(values, k * length, length);
    double within = IntStream.range(0, PARTS).mapToDouble(ofPart).sum() / PARTS;
    return length > 1 && within < StatUtils.variance(values) / 2;
  }
}
