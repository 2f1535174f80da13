package org.rafda.engine.internal.study.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.rafda.api.model.SharedWork;

class SharedResultsTest {
  private static final long DAY = Duration.ofDays(1).toNanos();

  @Test
  void aResultIsComputedOnceAndChargedOnceToEachUser() {
    SharedResults results = new SharedResults();
    Stopwatch first = new Stopwatch();
    Stopwatch second = new Stopwatch();
    SharedWork work = results.chargedTo(first);

    work.get(
        "outer",
        String.class,
        () ->
            work.get(
                "inner",
                String.class,
                () -> {
                  first.charge(DAY);
                  return "first";
                }));

    assertThat(results.chargedTo(second).get("outer", String.class, () -> "second"))
        .isEqualTo("first");
    assertThat(first.nanoseconds() / DAY).isEqualTo(1);
    assertThat(second.nanoseconds() / DAY).isEqualTo(1);
  }

  @Test
  void onlyTheValuesUsedLastAreKept() {
    Recent<String, Integer> recent = new Recent<>(2);
    recent.get("a", () -> 1);
    recent.get("b", () -> 2);
    recent.get("a", () -> 3);
    recent.get("c", () -> 4);

    assertThat(recent.get("a", () -> 5)).isEqualTo(1);
    assertThat(recent.get("b", () -> 6)).isEqualTo(6);
  }
}
