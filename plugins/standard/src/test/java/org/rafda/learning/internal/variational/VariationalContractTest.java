package org.rafda.learning.internal.variational;

import static org.mockito.Mockito.mock;

import java.util.List;
import java.util.Optional;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.store.Format;
import org.rafda.paper.internal.TanhMap;
import org.rafda.paper.internal.forms.DirectForm;
import org.rafda.standard.BuiltIn;
import org.rafda.testkit.LearnerContract;

class VariationalContractTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return new VariationalLearner(
        new VariationalSettings(
            VariationalSettings.Target.AUTO,
            Optional.empty(),
            Optional.empty(),
            10,
            Optional.empty(),
            Optional.empty(),
            Optional.empty()),
        new TanhMap(20, Optional.empty(), 1),
        new DirectForm(),
        mock(LearnerFactory.class));
  }

  @Override
  protected List<Format> formats() {
    return BuiltIn.formats();
  }
}
