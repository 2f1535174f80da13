package org.rafda.engine.internal.study.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One of the settings that a method was tuned over, and its first metric in the tuning
 * realisations.
 *
 * @param method its place in the plan
 * @param variant the method and sweep point
 * @param settings its values, as {@code path=value}
 * @param failed the number of realisations that failed
 * @param mean the metric's mean, over any lead times too; NaN if there is no value
 * @param shortfall the mean distance from the metric's ideal, so that less is better
 */
public record TunedSetting(
    int method, Variant variant, String settings, int failed, double mean, double shortfall) {
  /** The best comes first: that which fails least often, and then that with the best mean. */
  public static final Comparator<TunedSetting> BEST_FIRST =
      Comparator.comparingInt(TunedSetting::failed).thenComparingDouble(TunedSetting::shortfall);

  /** Sums up a candidate's trials. */
  public static TunedSetting of(
      Variant variant, String settings, Measure metric, List<Outcome> trials) {
    double[] values =
        trials.stream()
            .flatMap(trial -> trial.readings(metric.label()).values().stream())
            .mapToDouble(Reading::value)
            .filter(Double::isFinite)
            .toArray();
    int method = trials.get(0).trial().variant();
    int failed = (int) trials.stream().filter(trial -> trial.hasFailed(metric.label())).count();
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    double shortfall = Arrays.stream(values).map(metric::shortfall).average().orElse(Double.NaN);
    return new TunedSetting(method, variant, settings, failed, mean, shortfall);
  }
}
