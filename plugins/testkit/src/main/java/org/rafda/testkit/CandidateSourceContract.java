package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.Workers;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * A source enters candidates that are honestly scored and can be learned again, and its search
 * repeats. The data are those of {@link LearnerContract}.
 */
public abstract class CandidateSourceContract {
  /** For a test class to extend. */
  protected CandidateSourceContract() {}

  /** Returns the source under test. */
  protected abstract CandidateSource source();

  @Test
  void entersACandidateThatBeatsPersistence() {
    assertThat(search(Workers.serial()).leader().isBaseline()).isFalse();
  }

  @Test
  void itsErrorsAreThoseOfItsModelsOnTheSearchsFolds() {
    Search search = search(Workers.serial());
    for (Entry entry : search.entries()) {
      Candidate candidate = entry.candidate();
      assertThat(search.validation().score(candidate.recipe(), candidate.fits()).score())
          .as(candidate.description())
          .isCloseTo(candidate.score(), withinPercentage(0.1));
    }
  }

  @Test
  void itsLeaderCanBeLearnedFromTheLaterRowsToo() {
    Search search = search(Workers.serial());
    Validation all = Validation.rolling(search.validation().training());
    Candidate again = all.attempt(search.leader().candidate().recipe(), Workers.serial());
    assertThat(again.score()).isLessThan(search.baseline().score());
  }

  @Test
  void equalSeedsGiveEqualCandidatesInAnyOrderOfTasks() {
    assertThat(search(LearnerContract.BACKWARDS).entries().stream().map(Entry::score))
        .containsExactlyElementsOf(
            search(Workers.serial()).entries().stream().map(Entry::score).toList());
  }

  private Search search(Workers workers) {
    Validation folds = Validation.rolling(LearnerContract.training(workers)).earlier();
    Candidate last = folds.attempt(new Recipe("", rows -> LinearModel.persistence(2)), workers);
    List<Entry> naive = List.of(new Entry("persistence", Entry.Role.NAIVE, last));
    Search search = new Search(folds, naive, Optional.empty(), Map.of("budget", 8, "average", 2));
    search.run(Map.of("under test", source()));
    return search;
  }
}
