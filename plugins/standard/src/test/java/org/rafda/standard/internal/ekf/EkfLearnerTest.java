package org.rafda.standard.internal.ekf;

import java.util.List;
import java.util.Optional;
import org.rafda.api.model.Learner;
import org.rafda.api.store.Format;
import org.rafda.standard.internal.StandardPlugin;
import org.rafda.standard.internal.features.TanhMap;
import org.rafda.standard.internal.forms.DirectForm;
import org.rafda.standard.internal.learners.RafdaSettings.PriorMean;
import org.rafda.testkit.LearnerContract;

class EkfLearnerTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return new EkfLearner(
        new EkfLearner.Settings(Optional.empty(), PriorMean.RIDGE, 4e-5, 0, 0, true, true),
        new TanhMap(new TanhMap.Settings(20, Optional.empty(), 1)),
        new DirectForm());
  }

  @Override
  protected List<Format> formats() {
    return new StandardPlugin().formats();
  }
}
