package org.rafda.spark.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;

/** Adds the {@code spark} runner. */
public final class SparkPlugin implements Plugin {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Component.of(Kind.RUNNER, "spark", "Runs trials as Apache Spark tasks", SparkRunner.class));
  }
}
