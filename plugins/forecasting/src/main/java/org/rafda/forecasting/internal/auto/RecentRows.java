package org.rafda.forecasting.internal.auto;

import java.util.Optional;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.search.Stage;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/**
 * Tries the leader and the linear model on the later half of their rows, and halves those again for
 * as long as that helps. A gain that may be chance is not entered. If one of those then leads, the
 * best of each other family follows.
 */
final class RecentRows implements CandidateSource {
  @Override
  public void screen(Search search) {
    Entry leader = search.leader();
    for (Entry entry : search.bestOfEachFamily().stream().sorted(Entry.BEST_FIRST).toList()) {
      boolean follows = search.leader().recent() && entry.score() <= Search.REACH * leader.score();
      if (entry.equals(leader) || entry.role() == Entry.Role.LINEAR || follows) {
        halve(entry, search);
      }
    }
  }

  private static void halve(Entry whole, Search search) {
    Candidate best = whole.candidate();
    int rows = search.validation().fewestRows();
    for (int part = 2; rows / part >= Validation.FEWEST_ROWS; part *= 2) {
      String words = "the last 1/" + part + " of the rows: " + whole.candidate().description();
      Optional<Candidate> halved = search.validation().attempt(best.recipe().recent(words));
      if (halved.isEmpty() || !(halved.get().score() < best.score())) {
        return;
      }
      best = halved.get();
      if (search.validation().isClearlyBetter(best, whole.candidate())) {
        search.enter(new Entry(whole.family(), whole.role(), best, true));
      }
    }
  }

  @Override
  public Stage stage() {
    return Stage.VARIANTS;
  }
}
