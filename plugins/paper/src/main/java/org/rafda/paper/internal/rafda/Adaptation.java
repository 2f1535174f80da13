package org.rafda.paper.internal.rafda;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.report.Table;

/**
 * Chooses what the user left out by a coordinate search. Each trial is one pass of the filter, and
 * is scored by the likelihood of its innovations. Every innovation is the error of a forecast made
 * before its row was seen, so no rows need be held back.
 */
final class Adaptation {
  /** The gain in log-likelihood for which a choice is changed; less is as likely to be chance. */
  private static final double MARGIN = 2;

  /** With two members for each weight, the ensemble spans them with room for the model noise. */
  private static final int MEMBERS_PER_WEIGHT = 2;

  private static final int FEWEST_MEMBERS = 100;
  private static final int MOST_MEMBERS = 400;

  /** Polynomials in many variables have far more weights than any such ensemble can learn. */
  private static final int MOST_WEIGHTS = 1000;

  private static final String FINAL_PASSES = "3";

  /** The usual number of trials, at which progress is half done. */
  private static final double USUAL_TRIALS = 8;

  private final LearnerFactory factory;
  private final Choices choices;
  private final Training training;

  /** Learning afresh, or going on from a model. */
  private final BiFunction<Learner, Training, Surrogate> task;

  private final Map<Map<String, String>, Double> trials = new LinkedHashMap<>();
  private @Nullable RuntimeException lastFailure;
  private Map<String, String> best;
  private double latestScore;
  private double bestScore = Double.NEGATIVE_INFINITY;

  Adaptation(
      LearnerFactory factory, Training training, BiFunction<Learner, Training, Surrogate> task) {
    this.factory = factory;
    this.choices = new Choices(factory.given());
    // Work is shared between methods with the same features and form, which these need not keep.
    this.training = training.withShared(SharedWork.none());
    this.task = task;
    this.best = choices.start();
  }

  /** Chooses everything, and learns. */
  Surrogate learn() {
    List<Map<String, String>> structures = choices.structures(training.problem());
    boolean complete =
        training.trajectories().stream()
            .allMatch(series -> IntStream.range(0, series.rows()).allMatch(series::isComplete));
    for (String noise : List.of("1e-3", "1", "1e3")) {
      Map<String, String> filter = choices.choose(choices.start(), Choices.NOISE, noise);
      for (Map<String, String> structure : structures) {
        Map<String, String> form = sized(Choices.join(filter, structure));
        consider(form);
        if (!complete) {
          // Gaps leave ridge regression few examples, so zero may be the better prior.
          consider(choices.choose(form, "learner.prior-mean", "zero"));
        }
      }
      climb(Choices.NOISE);
      // Where the model errs by far more than was allowed, the forms are compared again.
      if (bestScore > Double.NEGATIVE_INFINITY
          && Double.parseDouble(best.getOrDefault(Choices.NOISE, noise))
              < 100 * Double.parseDouble(noise)) {
        break;
      }
    }
    climb(Choices.PRIOR);
    return finish();
  }

  /** Chooses what still bears on a model whose form and ensemble are settled, and goes on. */
  Surrogate update() {
    choices.reopenDefaults();
    best = choices.start();
    consider(best);
    climb(Choices.NOISE);
    return finish();
  }

  private Surrogate finish() {
    climb(Choices.INFLATION);
    report();
    if (bestScore == Double.NEGATIVE_INFINITY) {
      throw Objects.requireNonNull(lastFailure);
    }
    Training last =
        training.withProgress(share -> training.progress().accept(done() + share * (1 - done())));
    try {
      return learnWith(choices.choose(best, Choices.PASSES, FINAL_PASSES), last);
    } catch (DivergenceException failure) {
      if (!choices.isOpen(Choices.PASSES)) {
        throw failure;
      }
      training.findings().warn("further passes diverged, so the model is that of one pass");
      return learnWith(best, last.withCheckpoints(Checkpoints.none()));
    }
  }

  private Surrogate learnWith(Map<String, String> chosen, Training last) {
    Surrogate model = task.apply(create(chosen), last);
    last.findings()
        .note("adapt chose these settings, which can take its place: " + Choices.toYaml(chosen));
    return model;
  }

  /** Steps a setting along its grid, each way, for as long as the likelihood grows. */
  private void climb(String path) {
    List<String> grid = Objects.requireNonNull(Choices.GRIDS.get(path));
    int start = grid.indexOf(best.getOrDefault(path, ""));
    for (int direction : new int[] {-1, 1}) {
      for (int i = start + direction; start >= 0 && i >= 0 && i < grid.size(); i += direction) {
        if (!consider(Choices.join(best, Map.of(path, grid.get(i))))) {
          break;
        }
      }
      if (start < 0 || !grid.get(start).equals(best.get(path))) {
        return;
      }
    }
  }

  /** Tries some settings, and tells whether they are now the best. */
  private boolean consider(Map<String, String> settings) {
    double score = trials.computeIfAbsent(settings, this::logLikelihood);
    if (score > bestScore + MARGIN) {
      best = settings;
      bestScore = score;
      return true;
    }
    return false;
  }

  private double logLikelihood(Map<String, String> settings) {
    latestScore = Double.NEGATIVE_INFINITY;
    try {
      RafdaLearner learner = create(Choices.join(settings, Map.of(Choices.PASSES, "1")));
      if (!settings.containsKey("features.degree")
          || learner.weights(training.problem()) <= MOST_WEIGHTS) {
        Training trial = training.quiet().withProgress(any -> training.progress().accept(done()));
        var unused = task.apply(learner, trial);
      }
      return latestScore;
    } catch (DivergenceException | InvalidInputException failure) {
      lastFailure = failure;
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** Adds the number of members that a form and its features call for. */
  private Map<String, String> sized(Map<String, String> settings) {
    try {
      long wanted = MEMBERS_PER_WEIGHT * create(settings).weights(training.problem());
      long members = Math.max(FEWEST_MEMBERS, Math.min(wanted, MOST_MEMBERS));
      return choices.choose(settings, Choices.MEMBERS, "" + members);
    } catch (InvalidInputException unsuitable) {
      return settings; // Its trial will be refused, and recorded, for the same reason.
    }
  }

  /** Builds the learner itself, since a form may wrap it in one that tells no likelihood. */
  private RafdaLearner create(Map<String, String> chosen) {
    Map<String, Object> settings = choices.with(chosen);
    factory.create(settings, training.problem()); // For its objections.
    RafdaLearner filter = factory.component(Kind.LEARNER, settings, RafdaLearner.class);
    FeatureMap features = factory.component(Kind.FEATURES, settings, FeatureMap.class);
    ModelForm form = factory.component(Kind.MODEL, settings, ModelForm.class);
    return new RafdaLearner(
        filter.settings(), features, form, filter.factory(), score -> latestScore = score);
  }

  private double done() {
    return trials.size() / (trials.size() + USUAL_TRIALS);
  }

  private void report() {
    List<List<String>> rows = new ArrayList<>();
    trials.forEach(
        (settings, score) -> {
          String gap = String.format(Locale.ROOT, "%.0f", score - bestScore);
          rows.add(List.of(Choices.toYaml(settings), Double.isFinite(score) ? gap : "no model"));
        });
    List<String> columns = List.of("settings", "log-likelihood, less the chosen");
    training.findings().add(new Table("What adapt tried", columns, rows));
  }
}
