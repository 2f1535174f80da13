package org.rafda.forecasting.internal.baselines;

import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;

/**
 * Gaussian-process regression of each row on the window before it. It is the limit of ridge
 * regression on ever more random features, and makes the most of a short record. Where settings are
 * left out, it gives the mean of the few that forecast held-out rows best.
 */
public record GaussianProcess(
    @Setting(
            help = "The number of past rows in the regression; chosen if absent",
            min = 1,
            max = 512)
        Optional<Integer> window,
    @Setting(
            help = "The kernel's length scale, in standard deviations; chosen if absent",
            above = 0)
        Optional<Double> lengthScale,
    @Setting(help = "The variance of a row's error, over the data's; chosen if absent", above = 0)
        Optional<Double> nugget,
    @Setting(
            help = "Whether the law is the same with every column's sign changed; chosen if absent")
        Optional<Boolean> odd,
    @Setting(
            help = "The most windows to learn from, evenly spread; the cost grows as its cube",
            defaultValue = "" + EXAMPLES,
            min = 2,
            max = 20_000)
        int examples)
    implements TunedLearner {
  private static final int EXAMPLES = 2000;

  @Override
  public String subject() {
    return "a Gaussian process";
  }

  /** Offers the process with all its settings left to be chosen. */
  public static final class Source implements CandidateSource {
    private static final GaussianProcess FREE =
        new GaussianProcess(
            Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), EXAMPLES);

    @Override
    public void screen(Search search) {
      // The third quarter of a short record is too little to choose its settings by.
      if (Validation.isShort(search.validation().training())) {
        search.tuneAgain(search.family(), all -> new KernelSearch(FREE, all).finish());
      }
      new KernelSearch(FREE, search.validation()).enter(search);
    }

    @Override
    public boolean takesInputs() {
      return true;
    }
  }

  @Override
  public Surrogate learn(Training training) {
    if (Stream.of(window, lengthScale, nugget, odd).anyMatch(Optional::isEmpty)) {
      return TunedLearner.super.learn(training);
    }
    KernelModel.Prior prior =
        new KernelModel.Prior(
            window.orElseThrow(),
            lengthScale.orElseThrow(),
            nugget.orElseThrow(),
            odd.orElseThrow());
    return KernelSearch.recipe(prior, examples, 0).learner().learn(training);
  }

  @Override
  public Optional<Candidate> choose(Validation validation) {
    return new KernelSearch(this, validation).finish();
  }

  @Override
  public Footprint footprint(Problem problem) {
    long size = Math.min(examples, problem.rows());
    return new Footprint(Double.BYTES * 2 * size * size, "learner.examples");
  }
}
