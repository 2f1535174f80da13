package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.calibration.LongRun;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Tuned;
import org.rafda.statespace.validation.Validation;

/**
 * Learns the weighted entries again from all the rows. A mean fades and has no one state, so the
 * best single model that stays on the attractor is kept too, whatever its weight, and comes first.
 */
record FinalFit(SelectedModels selected, Validation validation) {
  /**
   * A model that has seen the last fold must not forecast it this much worse than one that has not.
   */
  private static final double WORSE = 4;

  /** Its warnings wait, so that their order does not depend on the threads. */
  private record Refit(Surrogate model, List<String> warnings) {}

  Tuned learn() {
    List<Entry> dynamical =
        selected.entries.stream()
            .filter(entry -> entry.role() != Entry.Role.LOOK_UP)
            .sorted(Entry.BEST_FIRST)
            .toList();
    Entry leader =
        dynamical.stream()
            .filter(entry -> LongRun.of(validation, entry.candidate()).resemblesData())
            .findFirst()
            .orElse(dynamical.get(0));
    Stream<Entry> withState =
        Stream.concat(Stream.of(leader), dynamical.stream())
            .filter(entry -> entry.candidate().fits().get(0).stateSpace().isPresent())
            .limit(1);
    List<Entry> kept =
        Stream.of(Stream.of(leader), withState, selected.members().stream())
            .flatMap(some -> some)
            .distinct()
            .toList();
    double[] weights = kept.stream().mapToDouble(selected::weight).toArray();
    List<Refit> refits = validation.each(kept, this::refit);
    refits.stream()
        .flatMap(refit -> refit.warnings().stream())
        .distinct()
        .forEach(validation.training().findings()::warn);
    Surrogate mean = selected.average(refits.stream().map(Refit::model).toList(), weights);
    return new Tuned(mean, validation, Entry.mean(kept, weights), leader.candidate().errors());
  }

  /** Returns an entry's model of all the rows or, if that fails, its model of the last fold's. */
  private Refit refit(Entry entry) {
    Candidate candidate = entry.candidate();
    List<String> warnings = new ArrayList<>();
    Findings warned =
        new Findings() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    String failure = "its forecasts are far worse";
    try {
      Surrogate model =
          candidate.recipe().learner().learn(validation.training().quiet().withFindings(warned));
      Validation last = validation.last();
      double before = candidate.errors().from(validation.origins() - last.origins()).score();
      if (!(last.score(candidate.recipe(), List.of(model)).score()
          > WORSE * before + Search.TINY)) {
        return new Refit(model, warnings);
      }
    } catch (DivergenceException | InvalidInputException unfit) {
      failure = String.valueOf(unfit.getMessage());
    }
    warnings.add(
        "`%s` failed when it was learned from all the rows, so its model of the earlier rows is kept: %s"
            .formatted(entry.family(), failure));
    return new Refit(candidate.fits().get(candidate.fits().size() - 1), warnings);
  }
}
