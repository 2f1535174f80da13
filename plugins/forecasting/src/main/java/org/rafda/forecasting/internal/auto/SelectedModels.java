package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;
import org.rafda.forecasting.internal.seasons.SeasonalModel;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/** The candidates that the search leaves, scored on all the folds and weighted. */
final class SelectedModels {
  private final Validation validation;

  /** The origins on which the search was run, which are the first. */
  private final int searched;

  private final List<Entry> entries = new ArrayList<>();
  private final double[] weights;

  /**
   * The errors at the later origins of the choice that the search's own folds give, and of its
   * rival.
   */
  private final Errors unseen;

  private final Entry unseenRival;

  SelectedModels(Search search, Validation validation, int most) {
    this.validation = validation;
    searched =
        search.validation().equals(validation)
            ? 0
            : validation.folds().stream()
                .limit(search.validation().folds().size())
                .mapToInt(fold -> fold.origins().size())
                .sum();
    List<Entry> before = shortlist(search, most);
    Entry[] extended = new Entry[before.size()];
    // The leader is often the one costly model, so it has all the threads to itself.
    int leader = before.indexOf(search.leader());
    IntConsumer extension = k -> extended[k] = before.get(k).with(extend(before.get(k), search));
    int[] others = IntStream.range(0, extended.length).filter(k -> k != leader).toArray();
    extension.accept(leader);
    validation.training().workers().forEach(others.length, k -> extension.accept(others[k]));

    // The others could only blur a law, so it is weighed against the baseline alone.
    int law = search.hasExactLeader() ? leader : -1;
    double[] early = weigh(before, law, search.validation(), most, 0);
    unseenRival =
        Stream.of(extended)
            .filter(Entry::isBaseline)
            .map(
                entry ->
                    entry.with(
                        new Candidate(
                            entry.candidate().recipe(),
                            List.of(),
                            entry.candidate().errors().from(searched))))
            .min(Entry.BEST_FIRST)
            .orElseThrow();
    Errors summed = Errors.mean(errors(List.of(extended)), early).from(searched);
    // A sum of errors is the mean's unless a member strays, and then it has no say.
    unseen =
        summed.score() > Search.REACH * unseenRival.score()
            ? scored(List.of(extended), early).from(searched)
            : summed;
    for (int k = 0; k < extended.length; k++) {
      entries.add(
          search.tunedAgain(before.get(k), validation).map(extended[k]::with).orElse(extended[k]));
    }

    boolean stillLeads =
        law >= 0 && entries.get(law).equals(Collections.min(entries, Entry.BEST_FIRST));
    weights = weigh(entries, stillLeads ? law : -1, validation, most, searched);
  }

  /** Returns the best of each family, and up to so many more that are within reach. */
  private static List<Entry> shortlist(Search search, int more) {
    List<Entry> best = search.bestOfEachFamily();
    Stream<Entry> others =
        search.entries().stream()
            .filter(entry -> !best.contains(entry) && search.isWithinReach(entry.candidate()))
            .sorted(Entry.BEST_FIRST);
    return Stream.concat(best.stream(), others.limit(more)).distinct().toList();
  }

  private static double[] weigh(List<Entry> all, int law, Validation folds, int most, int later) {
    List<Entry> baselines = baselines(all, folds);
    Entry baseline = bestLinear(baselines);
    Entry best = Collections.min(all, Entry.BEST_FIRST);
    if (!folds.training().problem().isEven() && isContinuous(best)) {
      // A map would tie the mean to one step.
      return all.stream().mapToDouble(entry -> entry.equals(best) ? 1 : 0).toArray();
    }
    List<Entry> open = law < 0 ? all : List.of(baseline, all.get(law));
    // As where a level drifts, how far a trend is misjudged is one error for a whole fold.
    double independent =
        SeasonalModel.hasTrend(baseline.candidate().fits().get(0))
            ? folds.folds().size()
            : folds.independentErrors(baseline.candidate().errors());
    double[] shares =
        ModelSelection.weights(errors(open), open.indexOf(baseline), independent, most);
    double[] weights =
        all.stream()
            .mapToDouble(entry -> open.contains(entry) ? shares[open.indexOf(entry)] : 0)
            .toArray();
    // A member whose lead may be chance must not overrule the prior.
    Entry inHand =
        all.stream()
            .filter(
                entry ->
                    baselines.contains(entry)
                        || (weights[all.indexOf(entry)] > 0
                            && ModelSelection.leadsClearly(entry, baseline, folds)))
            .min(Entry.BEST_FIRST)
            .orElseThrow();
    return ModelSelection.noWorseThan(all.indexOf(inHand), errors(all), weights, later);
  }

  /** The seasonal model is one only if its lead would earn any other model all the weight. */
  private static List<Entry> baselines(List<Entry> entries, Validation folds) {
    List<Entry> all = entries.stream().filter(Entry::isBaseline).toList();
    List<Entry> plain =
        all.stream().filter(entry -> !entry.family().equals(SeasonalVariants.FAMILY)).toList();
    return ModelSelection.leadsClearly(bestLinear(all), bestLinear(plain), folds) ? all : plain;
  }

  private static Entry bestLinear(List<Entry> baselines) {
    return baselines.stream().filter(Entry::isLinear).min(Entry.BEST_FIRST).orElseThrow();
  }

  /** Returns the errors of a mean as it would be saved. */
  private Errors scored(List<Entry> members, double[] shares) {
    Candidate mean = Candidate.mean("", members.stream().map(Entry::candidate).toList(), shares);
    return validation
        .score(
            mean.recipe(),
            mean.fits().stream()
                .map(fit -> Average.of(List.of(fit), new double[] {1}, limits()))
                .toList())
        .errors();
  }

  private static List<Errors> errors(List<Entry> entries) {
    return entries.stream().map(entry -> entry.candidate().errors()).toList();
  }

  private static boolean isContinuous(Entry entry) {
    return entry.candidate().fits().get(0).isContinuous();
  }

  /** A loser is not fitted again: its last model forecasts the later folds too. */
  private Candidate extend(Entry entry, Search search) {
    Candidate candidate = entry.candidate();
    List<Surrogate> fits = new ArrayList<>(candidate.fits());
    if (search.isWithinReach(candidate) || entry.isLinear()) {
      try {
        return validation.extend(candidate.recipe(), fits, validation.training().workers());
      } catch (InvalidInputException | DivergenceException unfit) {
        // The model that it has must serve.
      }
    }
    while (fits.size() < validation.folds().size()) {
      fits.add(fits.get(fits.size() - 1));
    }
    return validation.score(candidate.recipe(), fits);
  }

  /** Returns the entries, best first. */
  List<Entry> ranked() {
    return entries.stream().sorted(Entry.BEST_FIRST).toList();
  }

  double weight(Entry entry) {
    return weights[entries.indexOf(entry)];
  }

  /** Returns the entries, with the best of each family before the rest. */
  List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Tells whether any origins were held back from the search. */
  boolean haveUnseenOrigins() {
    return searched > 0;
  }

  /** Returns the errors there of the choice that the search's own folds give. */
  Errors unseenErrors() {
    return unseen;
  }

  /** Returns the baseline that does best there, with those errors. */
  Entry unseenRival() {
    return unseenRival;
  }

  /** Returns the errors of the weighted mean at all the origins. */
  Errors errors() {
    return Errors.mean(errors(entries), weights);
  }

  /**
   * Returns where a member has left the attractor, if there is one: by the whole width of a
   * column's range.
   */
  double[][] limits() {
    double[][] limits = Average.unlimited(validation.variables());
    Columns columns = Columns.of(validation.training().trajectories());
    for (int v : validation.settledColumns()) {
      double margin = columns.maximum(v) - columns.minimum(v);
      if (margin > 0) {
        limits[v] = new double[] {columns.minimum(v) - margin, columns.maximum(v) + margin};
      }
    }
    return limits;
  }
}
