package org.rafda.forecasting.internal.auto;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  @Override
  public void screen(Search search) {
    Validation folds = search.validation();
    Training training = folds.training();
    List<Cycle> cycles = new CycleSearch(Validation.rolling(training)).find();
    if (cycles.isEmpty()) {
      return;
    }
    training.findings().note("The seasonal models follow " + Cycle.describe(cycles) + ".");
    // It is the baseline to beat only if its lead would earn any other model all the weight.
    ModelSelection plain = new ModelSelection(search.entries(), folds);
    Optional<Candidate> linear = SeasonalLearner.linear(cycles, folds);
    boolean leads = linear.filter(best -> plain.leadsClearly(best.score())).isPresent();
    Entry.Role role = leads ? Entry.Role.LINEAR : Entry.Role.LINEAR_VARIANT;
    linear.ifPresent(best -> search.enter(new Entry(search.family(), role, best)));
    search.tuneAgain(search.family(), all -> SeasonalLearner.linear(cycles, all));

    // A line shows a cycle, but a calendar only offers one, which the linear model must bear out.
    boolean shown = leads || !cycles.stream().allMatch(Cycle::followsDates);
    if (shown && search.leader().score() > Search.TINY) {
      Seasons seasons = Seasons.asInputs(cycles, folds.variables());
      Search driven = search.on(Validation.rolling(seasons.apply(training.quiet())).earlier());
      Map<String, CandidateSource> able = new LinkedHashMap<>(sources);
      able.remove(search.family());
      able.values().removeIf(source -> !source.takesInputs());
      driven.run(able);
      for (Entry entry : driven.bestOfEachFamily()) {
        if (!search.entries().contains(entry) && driven.isWithinReach(entry.candidate())) {
          Candidate candidate = seasons.around(entry.candidate(), folds);
          search.enter(new Entry(search.family() + " " + entry.family(), entry.role(), candidate));
        }
      }
    }
  }
}
