package org.rafda.forecasting.internal.auto;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.rafda.api.model.Training;
import org.rafda.forecasting.internal.seasons.Cycle;
import org.rafda.forecasting.internal.seasons.CycleSearch;
import org.rafda.forecasting.internal.seasons.SeasonalLearner;
import org.rafda.forecasting.internal.seasons.Seasons;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/**
 * If the rows have cycles, tries the linear model that follows them, and then searches again with
 * their phases as inputs. It comes after the laws, so that one which needs no forcing ends the
 * search first.
 *
 * @param sources those of the second search
 */
record SeasonalVariants(Map<String, CandidateSource> sources) implements CandidateSource {
  static final String FAMILY = "seasonal";

  @Override
  public void screen(Search search) {
    Training training = search.validation().training();
    Validation all = Validation.rolling(training);
    List<Cycle> cycles = new CycleSearch(all).find();
    if (cycles.isEmpty()) {
      return;
    }
    training
        .findings()
        .note("The seasonal models follow " + SeasonalLearner.describe(cycles) + ".");
    Entry plain = search.baseline();
    Optional<Candidate> linear = SeasonalLearner.linear(cycles, search.validation());
    linear.ifPresent(best -> search.enter(new Entry(FAMILY, Entry.Role.LINEAR, best, false)));
    search.tuneAgain(FAMILY, folds -> SeasonalLearner.linear(cycles, folds));

    // A line shows a cycle, but a calendar only offers one, which the linear model must bear out.
    boolean shown =
        !cycles.stream().allMatch(Cycle::followsDates)
            || ModelSelection.leadsClearly(search.baseline(), plain, search.validation());
    if (shown && search.leader().score() > Search.TINY) {
      Seasons seasons = Seasons.asInputs(cycles, all.variables());
      Search driven = search.on(Validation.rolling(seasons.apply(training.quiet())).earlier());
      Map<String, CandidateSource> able = new LinkedHashMap<>(sources);
      able.remove(FAMILY);
      able.values().removeIf(source -> !source.takesInputs());
      driven.run(able);
      enterBest(driven, seasons, search);
    }
  }

  private static void enterBest(Search driven, Seasons seasons, Search search) {
    Map<String, Entry> best = new LinkedHashMap<>();
    driven.entries().stream()
        .skip(search.entries().size())
        .filter(entry -> driven.isWithinReach(entry.candidate()))
        .forEach(
            entry -> best.merge(entry.family(), entry, BinaryOperator.minBy(Entry.BEST_FIRST)));
    for (Entry entry : best.values()) {
      Candidate candidate = seasons.around(entry.candidate(), search.validation());
      search.enter(
          new Entry(FAMILY + " " + entry.family(), entry.role(), candidate, false),
          driven.hasExactLeader() && entry.equals(driven.leader()));
    }
  }
}
