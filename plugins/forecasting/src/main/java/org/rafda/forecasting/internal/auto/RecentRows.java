package org.rafda.forecasting.internal.auto;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.search.Stage;
import org.rafda.statespace.validation.Candidate;

/**
 * Tries the leader and the linear model on the later half of their rows, and halves those again for
 * as long as that helps. If one of those then leads, the best of each other family follows.
 */
final class RecentRows implements CandidateSource {
  private static final int MOST_HALVINGS = 3;

  @Override
  public void screen(Search search) {
    Entry leader = search.leader();
    Predicate<Entry> first = entry -> entry.equals(leader) || entry.role() == Entry.Role.LINEAR;
    List<Entry> best = search.bestOfEachFamily();
    best.stream().filter(first).forEach(entry -> halve(entry, search));
    if (search.leader().recent()) {
      best.stream()
          .filter(entry -> !first.test(entry) && entry.score() <= Search.REACH * leader.score())
          .forEach(entry -> halve(entry, search));
    }
  }

  private static void halve(Entry whole, Search search) {
    Candidate best = whole.candidate();
    for (int halvings = 1; halvings <= MOST_HALVINGS; halvings++) {
      String words =
          "the last 1/" + (1 << halvings) + " of the rows: " + whole.candidate().description();
      Optional<Candidate> halved = search.validation().attempt(best.recipe().recent(words));
      if (halved.isEmpty() || !(halved.get().score() < best.score())) {
        return;
      }
      best = halved.get();
      search.enter(new Entry(whole.family(), whole.role(), best, true));
    }
  }

  @Override
  public Stage stage() {
    return Stage.VARIANTS;
  }
}
