package org.rafda.engine.internal.study.trial;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.output.Tabular;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.study.truth.AnalysedRun;

/**
 * The analyses of some trials, a line for each cycle and variable. They are too many to store with
 * the outcomes, so each trial is run again as it is written; its seeds make it the same.
 */
public record AnalysesTable(Plan plan, List<Trial> trials, Findings findings) implements Tabular {
  @Override
  public List<String> header() {
    List<String> header = new ArrayList<>(List.of("method"));
    header.addAll(plan.layout().paths());
    header.addAll(List.of("cycle", "time", "variable", "truth", "observed"));
    header.addAll(List.of("estimate", "sd", "smoothed", "smoothed_sd"));
    return List.copyOf(header);
  }

  @Override
  public void write(Lines lines) {
    for (Trial trial : trials) {
      Method method = plan.methods().get(trial.variant());

      TrialRun run = new TrialRun(trial, method, new SharedResults(), StudyProgress.silent(plan));
      try {
        write(method.variant(), run.analyse(), lines);
      } catch (DivergenceException e) {
        findings.warn(plan.describe(trial) + " has no analyses to write: it " + e.getMessage());
      }
    }
  }

  private static void write(Variant variant, AnalysedRun run, Lines lines) {
    Series means = run.means();
    List<String> names = run.truth().columns();
    int[] columns = names.stream().mapToInt(run.observed().columns()::indexOf).toArray();
    Optional<Series> deviations = run.analyses().filtered().map(StateEstimates::deviations);
    Optional<StateEstimates> smoothed = run.analyses().smoothed();
    List<Optional<Series>> estimates =
        List.of(
            Optional.of(means),
            deviations,
            smoothed.map(StateEstimates::means),
            smoothed.map(StateEstimates::deviations));
    BigDecimal interval = BigDecimal.valueOf(run.observed().interval());
    for (int cycle = 1; cycle < run.truth().rows(); cycle++) {
      for (int v = 0; v < means.variables(); v++) {
        lines.add(variant.method());
        variant.swept().forEach(lines::add);
        lines.add(cycle);
        lines.add(interval.multiply(BigDecimal.valueOf(cycle)).doubleValue());
        lines.add(names.get(v));
        lines.add(run.truth().value(cycle, v));
        lines.add(columns[v] < 0 ? Double.NaN : run.observed().value(cycle, columns[v]));
        for (Optional<Series> each : estimates) {
          lines.add(each.isPresent() ? each.get().value(cycle, v) : Double.NaN);
        }
        lines.end();
      }
    }
  }
}
