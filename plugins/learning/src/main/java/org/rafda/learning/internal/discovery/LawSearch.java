package org.rafda.learning.internal.discovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.discovery.Law.Slot;
import org.rafda.learning.internal.discovery.Law.Term;
import org.rafda.learning.internal.discovery.Linearisation.Estimate;
import org.rafda.learning.internal.discovery.Subsets.Subset;

/**
 * A best-first search among laws. It linearises about a good one, chooses one equation's terms anew
 * by regression, and fits the most promising choices in full.
 */
final class LawSearch {
  /** The subsets of each size that the beam keeps. */
  private static final int WIDTH = 20;

  /** The most terms in an equation, and the most that it gains in one turn. */
  private static final int MOST_TERMS = 10;

  private static final int GROWTH = 3;

  /** The proposals fitted in a turn, beside the best of each size. */
  private static final int FITTED = 4;

  /**
   * The most turns for each equation, and the most steps in a fit and in a proposal's constants.
   */
  private static final int ROUNDS = 5;

  private static final int ITERATIONS = 15;
  private static final int STEPS = 8;

  /** The score by which a law may trail the best and still be varied: odds of 7 to 1. */
  private static final double CLOSE = 4;

  /** The score by which a law may trail the best and still matter: odds of 400 to 1. */
  static final double REACH = 12;

  /** The most numbers in the columns of a regression. */
  private static final int MOST_NUMBERS = 3_000_000;

  /**
   * A fitted law, with −2 log likelihood and the {@linkplain Linearisation#memory memory} of its
   * errors.
   */
  record Fit(Estimate estimate, double deviance, double memory, double share) {
    Law law() {
      return estimate.law();
    }
  }

  private record Proposal(Law law, double deviance) {}

  final Measurements data;
  final Library library;
  final Training training;
  private final Map<Set<Slot>, Fit> fits = new LinkedHashMap<>();
  private Fit closest;
  private double lead = Double.POSITIVE_INFINITY;

  LawSearch(Measurements data, Library library, Estimate first, Training training) {
    this.training = training;
    this.data = data;
    this.library = library;
    closest = new Fit(first, Double.POSITIVE_INFINITY, 1, 1);
    fit(first).ifPresent(this::enter);
  }

  /** Returns the laws that were fitted, best first. */
  List<Fit> ranked() {
    return fits.values().stream().sorted(Comparator.comparingDouble(this::score)).toList();
  }

  double score(Fit fit) {
    return score(fit.law(), fit.deviance);
  }

  /**
   * Returns −2 log posterior, by Schwarz's approximation. Errors that last for several rows count
   * once, or any term that took up some of a solver's smooth error would seem certain.
   */
  private double score(Law law, double deviance) {
    Set<Formula> seen = new HashSet<>();
    return deviance / memory()
        + law.terms().stream().map(Term::formula).mapToDouble(it -> price(it, !seen.add(it))).sum();
  }

  double memory() {
    return closest.memory;
  }

  /**
   * A number costs more the more digits the rows fix, which are many where errors are tiny. What
   * one variable loses another often gains, so a formula is cheap to name a second time.
   */
  private double price(Formula formula, boolean repeated) {
    double precision =
        data.rows / memory() * Math.sqrt(Math.max(1, Linearisation.TINY / closest.share));
    return (1 + formula.constants.size()) * Math.log(precision)
        + (repeated ? Math.min(2, formula.length) : formula.length);
  }

  /** Varies each equation in turn, until so many leaders have all been varied in it. */
  void run(int rivals, boolean monomials) {
    Set<List<Object>> varied = new HashSet<>();
    int turns = fits.isEmpty() ? 0 : ROUNDS * data.variables;
    for (int turn = 0, idle = 0; turn < turns && idle < data.variables; turn++) {
      int equation = turn % data.variables;
      List<Fit> ranked = ranked();
      Optional<Fit> next =
          Stream.concat(
                  ranked.stream().limit(rivals).filter(fit -> score(fit) < lead + CLOSE),
                  Stream.of(closest)
                      .filter(fit -> fit.deviance < ranked.get(0).deviance - 2 * REACH * memory()))
              .filter(fit -> varied.add(List.of(fit.law().structure(), equation)))
              .findFirst();
      idle = next.isPresent() ? 0 : idle + 1;
      next.ifPresent(fit -> vary(fit, equation, monomials));
      // Its length is not known ahead. This also lets the user stop it.
      training.progress().accept(0);
    }
  }

  private void vary(Fit parent, int equation, boolean monomials) {
    Linearisation about = new Linearisation(data, parent.estimate);
    Set<Integer> sizes = new HashSet<>();
    int count = 0;
    for (Proposal proposal : propose(about, equation, monomials)) {
      Fit known = fits.get(proposal.law.structure());
      boolean first = sizes.add(proposal.law.terms().size());
      // The parent's model error hides part of any gain, and a better law may leave white errors.
      double gain = Math.max(0, parent.deviance - proposal.deviance);
      double hidden = Math.min(gain, 2 * REACH * memory());
      double whitened = parent.share < Linearisation.TINY ? 0 : gain * (memory() - 1);
      double hope = score(proposal.law, proposal.deviance - hidden - whitened);
      if ((known == null || proposal.deviance < known.deviance - memory())
          && hope < lead + REACH
          && (first || count++ < FITTED)) {
        fit(withNoise(about.towards(proposal.law))).ifPresent(this::enter);
      }
    }
  }

  /** A poor law passes the noise off as its own error, and a variance near zero is slow to grow. */
  private Estimate withNoise(Estimate it) {
    double[] noise = it.noise().clone();
    Arrays.setAll(noise, v -> Math.max(noise[v], Math.min(data.roughness[v], it.error()[v] / 2)));
    return new Estimate(it.law(), it.path(), noise, it.error(), it.substeps());
  }

  private void enter(Fit fit) {
    fits.merge(fit.law().structure(), fit, (a, b) -> a.deviance <= b.deviance ? a : b);
    closest = fit.deviance < closest.deviance ? fit : closest;
    lead = fits.values().stream().mapToDouble(this::score).min().orElseThrow();
  }

  /** Returns laws that differ from a linearisation's in one equation, the most promising first. */
  private List<Proposal> propose(Linearisation about, int equation, boolean monomials) {
    Projection projection = new Projection(about);
    List<Term> fixed = new ArrayList<>(about.estimate.law().terms());
    List<Formula> kept = library.kept(equation);
    List<Term> own =
        fixed.stream()
            .filter(it -> it.equation() == equation && !kept.contains(it.formula()))
            .toList();
    fixed.removeAll(own);
    List<Formula> named = fixed.stream().map(Term::formula).toList();
    Stream<Term> others =
        library
            .terms(equation)
            .limit(MOST_NUMBERS / about.innovations.length)
            .filter(term -> !monomials || term.formula().isMonomial)
            .filter(projection::isFinite);
    DoubleUnaryOperator deviance = about.devianceAfterChanging(equation);
    Subsets subsets =
        new Subsets(
            Stream.concat(own.stream(), others).toList(),
            projection,
            new Law(fixed),
            term -> price(term.formula(), named.contains(term.formula())),
            squares -> deviance.applyAsDouble(squares) / memory());
    List<Subset> seeds = subsets.seeds(own.size());
    Map<Set<Slot>, Proposal> proposals = new LinkedHashMap<>();
    List<Subset> beam = List.of();
    for (int size = 0; size <= Math.min(MOST_TERMS, own.size() + GROWTH); size++) {
      int count = size;
      Stream<Subset> sown = seeds.stream().filter(seed -> seed.terms().size() == count);
      beam = Stream.concat(sown, subsets.extend(beam, WIDTH).stream()).toList();
      double least = Double.POSITIVE_INFINITY;
      for (Subset subset : beam) {
        Law first = new Law(Stream.concat(fixed.stream(), subset.terms().stream()).toList());
        Projection.Solution solution = projection.fit(first, STEPS);
        Proposal proposal =
            new Proposal(solution.law(), deviance.applyAsDouble(solution.squares()));
        if (Double.isFinite(proposal.deviance)) {
          proposals.merge(first.structure(), proposal, (a, b) -> a.deviance <= b.deviance ? a : b);
          least = Math.min(least, score(first, proposal.deviance));
        }
      }
      if (!monomials && size > own.size() && least > lead + CLOSE) {
        break;
      }
    }
    return proposals.values().stream()
        .sorted(Comparator.comparingDouble(it -> score(it.law, it.deviance)))
        .toList();
  }

  /** Fits a law's numbers, path and variances by Gauss-Newton steps. Empty if the first fails. */
  Optional<Fit> fit(Estimate start) {
    Optional<Fit> best = Optional.empty();
    Estimate estimate = start;
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ITERATIONS; i++) {
      Linearisation about = new Linearisation(data, estimate);
      if (!Double.isFinite(about.deviance)) {
        break;
      }
      if (best.isEmpty() || about.deviance < best.get().deviance) {
        best = Optional.of(new Fit(estimate, about.deviance, about.memory(), about.share()));
      }
      double change = Math.abs(last - about.deviance);
      if (change < 0.3 * memory()
          || (i > 1 && score(estimate.law(), about.deviance - 4 * change) > lead + REACH)) {
        break;
      }
      last = about.deviance;
      estimate = about.towards(new Projection(about).fit(estimate.law(), 4).law());
    }
    return best;
  }
}
