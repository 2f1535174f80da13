package org.rafda.python.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;

/** The Python package loads it only for a command that is given a function. */
public final class PythonPlugin implements Plugin {
  @Override
  public String name() {
    return "python";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Component.of(Kind.SYSTEM, "python", "A rafda.System", PythonSystem.class),
        Component.of(Kind.FEATURES, "python", "A rafda.Features", PythonFeatures.class),
        Component.of(Kind.LEARNER, "python", "A rafda.Learner", PythonLearner.class));
  }

  /** They hold only a function's name, so the package keeps such a model in memory. */
  @Override
  public List<Format> formats() {
    return List.of(
        new Format(PythonFeatures.FORMAT, PythonFeatures::read),
        new Format(PythonLearner.FORMAT, PythonLearner::read));
  }
}
