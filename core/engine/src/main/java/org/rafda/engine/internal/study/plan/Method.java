package org.rafda.engine.internal.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rafda.api.Problem;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.SharedWork;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.study.truth.Draws;
import org.rafda.engine.internal.study.truth.Experiment;
import org.rafda.engine.internal.study.truth.Source;
import org.rafda.engine.internal.yaml.Mapping;

/**
 * One method at one sweep point, built and checked.
 *
 * @param variant its name and swept values
 * @param tuned the values that this candidate for a tuned method has, as {@code path=value}; else
 *     empty
 * @param settings all that it depends on, with defaults filled in
 * @param orders the names in each map setting, such as the equations, in order and by path
 * @param repetition its seed and the draws that vary
 * @param source where its data come from
 * @param data the measured series behind the source, unless it is a system
 * @param learner what trains it
 * @param assimilation its {@code assimilation} block, if it has one
 * @param metrics what scores it, by label and in order
 * @param plugins where its components come from
 */
public record Method(
    Variant variant,
    String tuned,
    Mapping settings,
    Map<String, List<String>> orders,
    Repetition repetition,
    Source source,
    Optional<DataSet> data,
    Learner learner,
    Optional<Assimilation> assimilation,
    Map<String, Metric> metrics,
    List<LoadedPlugin> plugins) {
  /** Returns the random streams of one realisation. */
  public Draws draws(int realisation) {
    return new Draws(repetition.seed(), realisation, Set.copyOf(repetition.vary()));
  }

  /** Returns the data of one realisation. */
  public Experiment experiment(int realisation, SharedWork shared) {
    return source.experiment(draws(realisation), shared);
  }

  /** Returns the memory that one trial needs, under the words that name it. */
  MemoryNeed memoryNeed(String work) {
    Problem problem = source.problem();
    // Metrics that ask for as many segments share them.
    Map<Integer, Double> heldOut =
        metrics.values().stream()
            .map(metric -> metric.stretches(problem))
            .collect(Collectors.toMap(Metric.Stretches::count, source::bytesOf, Math::max));
    double bytes = heldOut.values().stream().mapToDouble(Double::doubleValue).sum();
    return MemoryNeed.of(
        work,
        source.footprint(assimilation),
        learner.footprint(problem),
        assimilation.map(block -> block.footprint(problem)).orElse(new Footprint(0, "")),
        new Footprint((long) bytes, "the metrics' starts or steps"));
  }

  /** Returns the variables that its metrics score. */
  Set<String> scored() {
    return Set.copyOf(learner.stepsSystemState() ? source.variables() : source.problem().columns());
  }
}
