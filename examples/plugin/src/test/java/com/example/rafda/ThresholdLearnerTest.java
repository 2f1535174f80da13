package com.example.rafda;

import java.util.List;
import org.rafda.api.model.Learner;
import org.rafda.api.store.Format;
import org.rafda.testkit.LearnerContract;

class ThresholdLearnerTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return new ThresholdLearner(new ThresholdLearner.Settings(2));
  }

  @Override
  protected List<Format> formats() {
    return new ExamplePlugin().formats();
  }
}
