package org.rafda.paper.internal.metrics;

import jakarta.inject.Inject;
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
public abstract class LeadMetric implements Metric {
  /** Where to score. */
  public record Settings(
      @Setting(help = Leads.HELP, defaultValue = "[]", min = 0) List<Double> leads) {}

  /** The continuous ranked probability score, averaged over the variables. */
  public static final class Crps extends LeadMetric {
    @Inject
    Crps(Settings settings) {
      super(settings.leads());
    }

    @Override
    double[] values(Evaluation evaluation, Leads leads) {
      return leads.verify(evaluation).mapToDouble(EnsembleSkill::crps).toArray();
    }
  }

  /** The spread of the forecasts over the error of their mean: 1 if they are reliable. */
  public static final class SpreadErrorRatio extends LeadMetric {
    @Inject
    SpreadErrorRatio(Settings settings) {
      super(settings.leads());
    }

    @Override
    public OptionalDouble ideal() {
      return OptionalDouble.of(1);
    }

    @Override
    double[] values(Evaluation evaluation, Leads leads) {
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

  final List<Double> given;

  LeadMetric(List<Double> given) {
    this.given = given;
  }

  /** Returns the value at each lead. */
  abstract double[] values(Evaluation evaluation, Leads leads);

  @Override
  public final List<Score> score(Evaluation evaluation) {
    Leads leads = Leads.of(given, evaluation.problem());
    double[] values = values(evaluation, leads);
    return IntStream.range(0, values.length)
        .mapToObj(i -> Score.at(leads.times().get(i), values[i]))
        .toList();
  }

  @Override
  public final List<Score> scoreFailure(Problem problem) {
    return Leads.of(given, problem).times().stream()
        .map(time -> Score.at(time, Double.NaN))
        .toList();
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public boolean needsAssimilation() {
    return true;
  }

  @Override
  public final void check(Problem problem, Objections objections) {
    Leads.of(given, problem).check("leads", objections);
  }
}
