package org.rafda.learning.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.model.Checkpoints;
import org.rafda.statespace.Noise;

class SearchStatesTest {
  @Test
  void aLaterSearchThatBeginsAtTheSameCostDoesNotTakeOverAnEarlierOnesState() {
    SearchStates states = new SearchStates();
    Noise noise = new Noise(Covariance.scalar(1, 1), new double[1]);
    SearchPoint reached = new SearchPoint(new double[3], List.of(), noise);
    states.begin(7);
    states.keep(List.of(7.0, 5.0), new double[5], reached, Checkpoints.none());

    assertThat(states.begin(7)).isEmpty();
  }
}
