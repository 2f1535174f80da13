package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Workers;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.forecasting.internal.calibration.LongRun;
import org.rafda.forecasting.internal.calibration.StateEstimation;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Tuned;
import org.rafda.statespace.validation.Validation;

/**
 * Learns the weighted candidates again from all the rows. A mean fades and has no one state, so the
 * best single model that stays on the attractor is kept too, whatever its weight, and comes first.
 */
final class FinalFit {
  /**
   * A model that has seen the last fold must not forecast it this much worse than one that has not.
   */
  private static final double WORSE = 4;

  private final SelectedModels selected;
  private final Validation validation;

  FinalFit(SelectedModels selected, Validation validation) {
    this.selected = selected;
    this.validation = validation;
  }

  Tuned learn() {
    List<Entry> ranked = selected.ranked();
    List<Entry> dynamical =
        ranked.stream().filter(entry -> entry.role() != Entry.Role.LOOK_UP).toList();
    Entry leader =
        dynamical.stream()
            .filter(entry -> LongRun.of(validation, entry.candidate()).resemblesData())
            .findFirst()
            .orElse(dynamical.get(0));
    Set<Entry> kept = new LinkedHashSet<>(List.of(leader));
    dynamical.stream()
        .filter(entry -> StateEstimation.isPossible(entry.candidate().fits().get(0)))
        .limit(StateEstimation.isPossible(leader.candidate().fits().get(0)) ? 0 : 1)
        .forEach(kept::add);
    ranked.stream().filter(entry -> selected.weight(entry) > 0).forEach(kept::add);
    List<Entry> members = List.copyOf(kept);
    double[] weights = members.stream().mapToDouble(selected::weight).toArray();
    return new Tuned(
        Average.of(learn(members), weights, selected.limits()),
        validation,
        Candidate.mean("weighted mean", members.stream().map(Entry::candidate).toList(), weights),
        leader.candidate().errors());
  }

  private List<Surrogate> learn(List<Entry> members) {
    Training training = validation.training();
    Surrogate[] models = new Surrogate[members.size()];
    List<List<String>> warnings =
        Stream.<List<String>>generate(ArrayList::new).limit(models.length).toList();
    if (models.length == 1) {
      models[0] = learn(members.get(0), training.workers(), warnings.get(0));
    } else {
      training
          .workers()
          .forEach(
              models.length,
              m -> models[m] = learn(members.get(m), Workers.serial(), warnings.get(m)));
    }
    warnings.stream().flatMap(List::stream).distinct().forEach(training.findings()::warn);
    return List.of(models);
  }

  /** Returns an entry's model of all the rows or, if that fails, its model of the last fold's. */
  private Surrogate learn(Entry entry, Workers workers, List<String> warnings) {
    Candidate candidate = entry.candidate();
    Findings warned =
        new Findings() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    String failure;
    try {
      Surrogate model =
          candidate
              .recipe()
              .learner()
              .learn(validation.training().quiet().withWorkers(workers).withFindings(warned));
      Validation last = validation.last();
      double before = candidate.errors().from(validation.origins() - last.origins()).score();
      double limit = WORSE * before + Search.TINY;
      if (!(last.score(candidate.recipe(), List.of(model)).score() > limit)) {
        return model;
      }
      failure = "its forecasts are far worse";
    } catch (DivergenceException | InvalidInputException unfit) {
      failure = String.valueOf(unfit.getMessage());
    }
    warnings.add(
        "`"
            + entry.family()
            + "` failed when it was learned from all the rows, so its model of the earlier rows is kept: "
            + failure);
    return candidate.fits().get(candidate.fits().size() - 1);
  }
}
