package org.rafda.engine.internal.study.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.Function;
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
    Function<Object, SharedResults> recent = SharedResults.recent(2);
    SharedResults a = recent.apply("a");
    SharedResults b = recent.apply("b");
    assertThat(recent.apply("a")).isSameAs(a);
    assertThat(recent.apply("c")).isNotIn(a, b);

    assertThat(recent.apply("a")).isSameAs(a);
    assertThat(recent.apply("b")).isNotSameAs(b);
  }
}
