package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/** The entries that a search leaves, scored on all the folds and weighted. */
final class SelectedModels {
  final Validation validation;

  /** The first origin that the search did not see, or 0 if it saw them all. */
  final int later;

  /** With the best of each family before the rest. */
  final List<Entry> entries;

  /** The same as the search left them, and the weights that its own folds give. */
  final List<Entry> searched;

  final double[] searchedWeights;

  private final double[] weights;

  SelectedModels(Search search, Validation validation, int most) {
    this.validation = validation;
    Validation earlier = search.validation();
    List<ValidationFold> seen = validation.folds().subList(0, earlier.folds().size());
    later = earlier.equals(validation) ? 0 : seen.stream().mapToInt(f -> f.origins().size()).sum();
    List<Entry> shortlist = shortlist(search, most);
    // The leader is often the one costly model, so it has all the threads to itself.
    Entry leader = extend(search.leader(), search);
    searched =
        validation.each(
            shortlist, entry -> entry.equals(search.leader()) ? leader : extend(entry, search));
    searchedWeights = weigh(shortlist, earlier, most, 0);
    entries =
        IntStream.range(0, shortlist.size())
            .mapToObj(k -> search.tunedAgain(shortlist.get(k), validation).orElse(searched.get(k)))
            .toList();
    weights = weigh(entries, validation, most, later);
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

  /** A loser is not fitted again: its last model forecasts the later folds too. */
  private Entry extend(Entry entry, Search search) {
    Candidate candidate = entry.candidate();
    List<Surrogate> fits = new ArrayList<>(candidate.fits());
    if (search.isWithinReach(candidate) || entry.isLinear()) {
      try {
        return entry.with(
            validation.extend(candidate.recipe(), fits, validation.training().workers()));
      } catch (InvalidInputException | DivergenceException unfit) {
        // The model that it has must serve.
      }
    }
    fits.addAll(
        Collections.nCopies(validation.folds().size() - fits.size(), fits.get(fits.size() - 1)));
    return entry.with(validation.score(candidate.recipe(), fits));
  }

  private static double[] weigh(List<Entry> entries, Validation folds, int most, int later) {
    ModelSelection selection = new ModelSelection(entries, folds);
    Entry best = Collections.min(entries, Entry.BEST_FIRST);
    // The others could only blur a law. On uneven rows a map would tie the mean to one step.
    boolean alone =
        folds.training().problem().isEven()
            ? best.role() == Entry.Role.LAW && selection.leadsClearly(best.score())
            : best.candidate().fits().get(0).isContinuous();
    return alone
        ? entries.stream().mapToDouble(entry -> entry.equals(best) ? 1 : 0).toArray()
        : selection.weights(most, later);
  }

  double weight(Entry entry) {
    return weights[entries.indexOf(entry)];
  }

  /** Returns the entries that have weight, best first. */
  List<Entry> members() {
    return entries.stream().filter(entry -> weight(entry) > 0).sorted(Entry.BEST_FIRST).toList();
  }

  /** Returns a mean in which a model has no say once it leaves a column's range by its width. */
  Surrogate average(List<Surrogate> models, double... shares) {
    double[][] limits = Average.unlimited(validation.variables());
    Columns columns = Columns.of(validation.training().trajectories());
    for (int v : validation.settledColumns()) {
      double margin = columns.maxima()[v] - columns.minima()[v];
      if (margin > 0) {
        limits[v] = new double[] {columns.minima()[v] - margin, columns.maxima()[v] + margin};
      }
    }
    return Average.of(models, shares, limits);
  }
}
