package org.rafda.paper.internal.systems;

import org.junit.jupiter.api.Nested;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.testkit.SystemContract;

class SystemContractsTest {
  private abstract static class Contract extends SystemContract {
    private final DynamicalSystem system;

    Contract(DynamicalSystem system) {
      this.system = system;
    }

    @Override
    protected DynamicalSystem system() {
      return system;
    }

    @Override
    protected double interval() {
      return 0.25;
    }
  }

  @Nested
  class OfLorenz63 extends Contract {
    OfLorenz63() {
      super(Classical.lorenz63());
    }
  }

  @Nested
  class OfLorenz96 extends Contract {
    OfLorenz96() {
      super(new Lorenz96(new Lorenz96.Settings(40, 8, 0.025)));
    }
  }

  @Nested
  class OfTwoScaleLorenz96 extends Contract {
    OfTwoScaleLorenz96() {
      super(new TwoScaleLorenz96(8, 32, 20, 1, 10, 10, 0.002));
    }
  }

  @Nested
  class OfKuramotoSivashinsky extends Contract {
    OfKuramotoSivashinsky() {
      super(new KuramotoSivashinsky(new KuramotoSivashinsky.Settings(22, 64, 0.125)));
    }
  }
}
