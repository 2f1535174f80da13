package org.rafda.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import jakarta.inject.Inject;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Setting;
import org.rafda.api.run.Job;
import org.rafda.api.run.Runner;

class ComponentTest {
  record Queue(@Setting(help = "Its name") String name) {}

  record Cluster(@Setting(help = "Its size") int nodes) {}

  record Helper() {}

  static class Plain implements Runner {
    @Override
    public void run(Job job) {}
  }

  @SuppressWarnings("UnusedVariable") // Only the constructors' signatures matter.
  static final class Queued extends Plain {
    Queued(Cluster notInjected) {}

    @Inject
    Queued(Helper helper, Queue settings) {}
  }

  private static Component runner(Class<? extends Runner> type) {
    return Component.of(Kind.RUNNER, "mine", "Runs trials", type);
  }

  @Test
  void itsSettingsAreTheRecordThatTheInjectedConstructorAsksFor() {
    assertEquals(Optional.of(Queue.class), runner(Queued.class).asDefault().settings());
    assertEquals(Optional.empty(), runner(Plain.class).settings());
  }

  @Test
  void settingsThatAreNamedComeFirst() {
    assertEquals(
        Optional.of(Cluster.class), runner(Queued.class).withSettings(Cluster.class).settings());
  }
}
