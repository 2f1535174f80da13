package org.rafda.forecasting.internal.auto;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.Covariance;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.search.Search;

/** Finds the sources that compete: all that are installed, or those of the learners listed. */
record Sources(LearnerFactory factory, GivenParts given) {
  /** Returns them by the names that the user knows their learners by. */
  Map<String, CandidateSource> find(Optional<List<String>> listed) {
    Map<String, CandidateSource> sources = new LinkedHashMap<>();
    if (listed.isPresent()) {
      listed.get().forEach(name -> sources.put(name, ofLearner(name)));
      return sources;
    }
    for (String name : factory.names(Kind.CANDIDATES)) {
      String own = factory.qualified(Kind.CANDIDATES, name).orElseThrow();
      sources.put(meant(name).equals(own) ? name : own, build(own));
    }
    return sources;
  }

  /** A name means its learner's plugin, even where another plugin has a source of that name. */
  private String meant(String name) {
    return factory
        .qualified(Kind.LEARNER, name)
        .or(() -> factory.qualified(Kind.CANDIDATES, name))
        .orElse(name);
  }

  private CandidateSource ofLearner(String name) {
    return factory
        .qualified(Kind.CANDIDATES, meant(name))
        .map(this::build)
        .orElseGet(() -> new WithDefaults(name, given));
  }

  private CandidateSource build(String name) {
    return factory.component(
        Kind.CANDIDATES, Map.of(Kind.CANDIDATES.key(), name), CandidateSource.class);
  }

  /** The one try that a listed learner gets if it has no source to tune it. */
  private record WithDefaults(String learner, GivenParts given) implements CandidateSource {
    @Override
    public void check(Problem problem, Objections objections) {
      given.check(learner, problem.withNoise(Covariance.scalar(problem.variables(), 1)));
    }

    @Override
    public void screen(Search search) {
      given.tryLearner(learner, search);
    }

    @Override
    public boolean takesInputs() {
      return true;
    }

    @Override
    public boolean keepsGivenParts() {
      return true;
    }
  }
}
