package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;

/** Where the truth ranks among the members. It is flat if they are reliable, a U if too close. */
public record RankHistogram(
    @Setting(
            help = "The lead time, in model time; 0 ranks the analyses",
            defaultValue = "0",
            min = 0)
        double lead,
    @Setting(
            help = "The number of equal bins that the ranks are gathered in",
            defaultValue = "10",
            min = 2,
            max = 10_000)
        int bins)
    implements Metric {
  @Override
  public void check(Problem problem, Objections objections) {
    lead(problem).check("lead", objections);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    EnsembleSkill skill = lead(evaluation.problem()).verify(evaluation).toList().get(0);
    double[] shares = skill.rankShares(bins);
    return scores(bin -> shares[bin]);
  }

  @Override
  public List<Score> scoreFailure(Problem problem) {
    return scores(bin -> Double.NaN);
  }

  private Leads lead(Problem problem) {
    return Leads.of(List.of(lead), problem);
  }

  private List<Score> scores(IntToDoubleFunction share) {
    return IntStream.range(0, bins)
        .mapToObj(bin -> Score.at(bin + 1, share.applyAsDouble(bin)))
        .toList();
  }

  @Override
  public boolean needsAssimilation() {
    return true;
  }

  @Override
  public String axis() {
    return "bin of ranks";
  }
}
