package org.rafda.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ThreadTeamTest {
  @Test
  void runsEveryTaskOnceEvenWhenCallsAreNested() {
    int[] counts = new int[12];
    try (ThreadTeam team = ThreadTeam.of(3)) {
      for (int round = 0; round < 2000; round++) {
        team.forEach(4, outer -> team.forEach(3, inner -> counts[3 * outer + inner]++));
      }
    }
    assertThat(counts).containsOnly(2000);
  }

  @Test
  void tasksRunAtTheSameTime() {
    Phaser meeting = new Phaser(2);
    try (ThreadTeam team = ThreadTeam.of(2)) {
      team.forEach(2, task -> meeting.arriveAndAwaitAdvance());
    }
    assertThat(meeting.getPhase()).isEqualTo(1);
  }

  @Test
  void rethrowsAFailureAndGoesOnWorking() {
    int[] done = new int[4];
    try (ThreadTeam team = ThreadTeam.of(2)) {
      assertThatThrownBy(() -> team.forEach(8, task -> done[task] = 0))
          .isInstanceOf(ArrayIndexOutOfBoundsException.class);
      team.forEach(4, task -> done[task] = 1);
    }
    assertThat(done).containsOnly(1);
  }
}
