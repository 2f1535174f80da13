package org.rafda.engine.internal.injection;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Filter;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;

/** Components that do nothing but show what they were given. */
final class ToyPlugin implements Plugin {
  interface Idle extends Learner {
    @Override
    default Surrogate learn(Training training) {
      throw new UnsupportedOperationException();
    }
  }

  interface Undrawn extends FeatureMap {
    @Override
    default int size(int inputs) {
      return 1;
    }

    @Override
    default Features draw(InputSummary inputs, RandomGenerator random) {
      throw new UnsupportedOperationException();
    }
  }

  record Size(@Setting(help = "Size", min = 1) int size) {}

  record Width(@Setting(help = "Width", defaultValue = "1") int width) {}

  record Nest(@Setting(help = "Filter", defaultValue = "{}") Filter filter) {}

  record Bare(int size) {}

  record Sized(Size settings) implements Undrawn {
    @Inject
    Sized {}
  }

  record Circular(FeatureMap itself) implements Undrawn {
    @Inject
    Circular {}
  }

  record Wide(Width settings) implements Filter {
    @Inject
    Wide {}

    @Override
    public Analysis analysis(Ensemble ensemble, RandomGenerator random) {
      return () -> {};
    }

    @Override
    public void check(Problem problem, Objections objections) {
      if (settings.width() > problem.variables()) {
        objections.add("width", "wider than the data");
      }
    }
  }

  record Whole(Nest settings, Filter filter, FeatureMap features, Optional<DynamicalSystem> system)
      implements Idle {
    @Inject
    Whole {}
  }

  record Search(LearnerFactory factory) implements Idle {
    @Inject
    Search {}
  }

  record Oracle(DynamicalSystem system) implements Idle {
    @Inject
    Oracle {}
  }

  record Unmarked(String unknown) implements Idle {}

  record Throwing() implements Idle {
    Throwing {
      throw new IllegalStateException("no licence");
    }
  }

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Component.of(Kind.FEATURES, "sized", "", Sized.class).withSettings(Size.class).asDefault(),
        Component.of(Kind.FEATURES, "circular", "", Circular.class),
        Component.of(Kind.FILTER, "wide", "", Wide.class).withSettings(Width.class).asDefault(),
        Component.of(Kind.LEARNER, "whole", "", Whole.class).withSettings(Nest.class),
        Component.of(Kind.LEARNER, "search", "", Search.class).asDefault(),
        Component.of(Kind.LEARNER, "oracle", "", Oracle.class),
        Component.of(Kind.LEARNER, "unmarked", "", Unmarked.class),
        Component.of(Kind.LEARNER, "bare", "", Search.class).withSettings(Bare.class),
        Component.of(Kind.LEARNER, "throwing", "", Throwing.class));
  }
}
