package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;

/** A metric with one score for each lead time: by default, an error of ensemble forecasts. */
public interface LeadMetric extends Metric {
  /** The continuous ranked probability score, averaged over the variables. */
  record Crps(@Setting(help = Leads.HELP, defaultValue = "[]", min = 0) List<Double> leads)
      implements LeadMetric {
    @Override
    public double[] values(Evaluation evaluation, Leads leads) {
      return leads.verify(evaluation).mapToDouble(EnsembleSkill::crps).toArray();
    }
  }

  /** The spread of the forecasts over the error of their mean: 1 if they are reliable. */
  record SpreadErrorRatio(
      @Setting(help = Leads.HELP, defaultValue = "[]", min = 0) List<Double> leads)
      implements LeadMetric {
    @Override
    public OptionalDouble ideal() {
      return OptionalDouble.of(1);
    }

    @Override
    public double[] values(Evaluation evaluation, Leads leads) {
      List<EnsembleSkill> skills = leads.verify(evaluation).toList();
      double[] spread = skills.stream().mapToDouble(EnsembleSkill::spread).toArray();
      double[] error = skills.stream().mapToDouble(EnsembleSkill::rmse).toArray();
      double[] times = leads.times().stream().mapToDouble(Double::doubleValue).toArray();
      Axes axes = Axes.of("Spread against error", "lead time", "root mean square");
      evaluation.findings().add(Curve.of(axes, "spread", times, spread));
      evaluation.findings().add(Curve.of(axes, "error", times, error));
      return MathArrays.ebeDivide(spread, error);
    }
  }

  /** Returns the lead times that the user gave, if any. */
  List<Double> leads();

  /** Returns the value at each lead. */
  double[] values(Evaluation evaluation, Leads leads);

  @Override
  default List<Score> score(Evaluation evaluation) {
    Leads leads = Leads.of(leads(), evaluation.problem());
    double[] values = values(evaluation, leads);
    return IntStream.range(0, values.length)
        .mapToObj(i -> Score.at(leads.times().get(i), values[i]))
        .toList();
  }

  @Override
  default List<Score> scoreFailure(Problem problem) {
    return Leads.of(leads(), problem).times().stream()
        .map(time -> Score.at(time, Double.NaN))
        .toList();
  }

  @Override
  default OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  default boolean needsAssimilation() {
    return true;
  }

  @Override
  default void check(Problem problem, Objections objections) {
    Leads.of(leads(), problem).check("leads", objections);
  }
}
