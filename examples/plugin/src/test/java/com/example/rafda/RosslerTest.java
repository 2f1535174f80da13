package com.example.rafda;

import org.rafda.api.system.DynamicalSystem;
import org.rafda.testkit.SystemContract;

class RosslerTest extends SystemContract {
  @Override
  protected DynamicalSystem system() {
    return new Rossler(new Rossler.Settings(0.2, 0.2, 5.7));
  }

  @Override
  protected double interval() {
    return 0.1;
  }
}
