package org.rafda.learning.internal.variational;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.plugin.Setting;
import org.rafda.learning.internal.discovery.Wishes;
import org.rafda.statespace.features.ReducedFeatureBasis;

/** What a user may fix, of all that the variational learner otherwise takes from the data. */
public record VariationalSettings(
    @Setting(
            help =
                "What the read-out stands for: map (the form's own step), field (a vector field), or auto (the map, or a polynomial field if that explains the data better; a field where the rows are uneven)",
            defaultValue = "auto")
        Target target,
    @Setting(
            help =
                "The prior variance of every weight; if left out, priors are learned for each direction",
            above = 0)
        Optional<Double> gamma,
    @Setting(
            help =
                "The factor on the squared Jacobian; if left out, it starts small and rises when the fit chases noise",
            min = 0)
        Optional<Double> penalty,
    @Setting(
            help = "The most Gauss-Newton iterations in each search, as for the map or a field",
            defaultValue = "" + VariationalSettings.ITERATIONS,
            min = 1,
            max = 10_000)
        int iterations,
    @Setting(
            help =
                "Candidate terms for a sparse vector field, beside the library's, such as sin(x*y); the constants rate, half, centre and power in them are fitted")
        Optional<List<String>> terms,
    @Setting(help = "For any column, the terms that its equation must have")
        Optional<Map<String, List<String>>> keep,
    @Setting(help = "For any column, the terms that its equation must not have")
        Optional<Map<String, List<String>>> forbid) {
  static final int ITERATIONS = 30;

  public static final VariationalSettings DEFAULTS =
      new VariationalSettings(
          Target.AUTO,
          Optional.empty(),
          Optional.empty(),
          ITERATIONS,
          Optional.empty(),
          Optional.empty(),
          Optional.empty());

  Wishes wishes(Problem problem, Objections objections) {
    return Wishes.read(
        terms.orElse(List.of()),
        keep.orElse(Map.of()),
        forbid.orElse(Map.of()),
        problem,
        objections);
  }

  /** Returns the priors on a basis: {@code gamma} if it is given, and else those to be learned. */
  Priors priors(int outputs, ReducedFeatureBasis basis) {
    return gamma
        .map(variance -> Priors.fixed(outputs * basis.size(), i -> variance))
        .orElseGet(() -> Priors.learned(outputs, basis, basis.isQuadratic(), Priors.HELPFUL));
  }

  /** What the read-out W φ stands for. */
  enum Target {
    AUTO,
    MAP,
    FIELD
  }
}
