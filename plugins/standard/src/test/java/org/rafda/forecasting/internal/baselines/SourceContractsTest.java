package org.rafda.forecasting.internal.baselines;

import org.junit.jupiter.api.Nested;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.testkit.CandidateSourceContract;

class SourceContractsTest {
  @Nested
  class Processes extends CandidateSourceContract {
    @Override
    protected CandidateSource source() {
      return new GaussianProcess.Source();
    }
  }

  @Nested
  class Networks extends CandidateSourceContract {
    @Override
    protected CandidateSource source() {
      return new EchoStateNetwork.Source();
    }
  }
}
