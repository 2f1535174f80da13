package com.example.rafda;

import org.rafda.statespace.search.CandidateSource;
import org.rafda.testkit.CandidateSourceContract;

class ThresholdSourceTest extends CandidateSourceContract {
  @Override
  protected CandidateSource source() {
    return new ThresholdSource();
  }
}
