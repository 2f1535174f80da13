package org.rafda.engine.internal.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.rafda.api.Checked;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.Kind;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Binder;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.study.truth.MeasuredSource;
import org.rafda.engine.internal.study.truth.Simulation;
import org.rafda.engine.internal.study.truth.Source;
import org.rafda.engine.internal.study.truth.Split;
import org.rafda.engine.internal.study.truth.SystemRuns;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;

/** Builds one variant. It goes on after a mistake, so that the user sees them all together. */
final class MethodBuilder {
  private final Expansion expansion;
  private final Mapping given;
  private final Common common;
  private final Mistakes mistakes;
  private final Resolver resolver;
  private final Assembly assembly;
  private Mapping ownBlocks;
  private Optional<DataSet> data = Optional.empty();

  /** What a study's variants have in common, and is worked out once. */
  record Common(DataSets dataSets, Map<String, Checked> systems, SystemRuns runs) {}

  MethodBuilder(Expansion expansion, Registry registry, Common common, Mistakes mistakes) {
    this.expansion = expansion;
    this.given = expansion.merged();
    this.common = common;
    this.mistakes = mistakes;
    this.resolver = new Resolver(registry, mistakes);
    this.assembly = new Assembly(registry, given, mistakes, common.systems());
    this.ownBlocks = Mapping.empty(given.origin());
  }

  /** Returns the method, or nothing if it has a mistake. */
  Optional<Method> build() {
    int before = mistakes.count();
    resolver.refuseUnknown(expansion.own(), expansion.pathOf(""), StudyKeys.OF_METHOD, "key");
    Optional<Repetition> repetition = bind(given.only(Repetition.KEYS), "", Repetition.class);
    Optional<Source> source = source();
    Optional<Learner> learner = assembly.learner();
    Optional<Assimilation> assimilation =
        given.get(Kind.ASSIMILATION.key()).flatMap(this::assimilation);
    MetricList metrics = new MetricList(expansion, assembly, resolver, mistakes);
    source.ifPresent(known -> check(known.problem(), learner));
    expansion.tuned().stream()
        .findFirst()
        .ifPresent(tuned -> checkTuning(tuned, metrics.metrics()));
    if (mistakes.count() > before || source.isEmpty()) {
      return Optional.empty();
    }
    Mapping settings =
        assembly.resolved().merge(ownBlocks).with(StudyKeys.METRICS, metrics.resolved());
    return Optional.of(
        new Method(
            expansion.variant(),
            expansion.tuned().stream()
                .map(each -> each.path() + "=" + Sweep.cell(each))
                .collect(Collectors.joining(", ")),
            settings,
            assembly.orders(),
            repetition.orElseThrow(),
            source.get(),
            data,
            learner.orElseThrow(),
            assimilation,
            metrics.metrics(),
            assembly.plugins()));
  }

  private void check(Problem problem, Optional<Learner> learner) {
    if (problem.rows() < 2 && learner.filter(Learner::needsRows).isPresent()) {
      mistakes
          .at(given.get(Observations.KEY).orElse(given), Observations.KEY)
          .add("count", "missing; give the number of training steps, such as 4000");
    }
    assembly.check(problem);
  }

  private void checkTuning(Assignment tuned, List<LabelledMetric> metrics) {
    Origin place = tuned.value().origin();
    if (given.get(StudyKeys.DATA).isPresent()) {
      mistakes.add(
          place,
          StudyKeys.TUNE,
          "chooses on other realisations than those reported, and measured data have none; use sweep, or a learner that validates its own settings, such as auto");
    } else if (!metrics.isEmpty() && metrics.get(0).metric().ideal().isEmpty()) {
      mistakes.add(
          place,
          StudyKeys.TUNE,
          "chooses by the first metric, and "
              + metrics.get(0).label()
              + " has no best value; put another first");
    }
    for (Assignment own : expansion.tuned()) {
      if (expansion.point().stream().anyMatch(swept -> expansion.setsTheSame(swept, own))) {
        mistakes.add(
            own.value().origin(),
            StudyKeys.TUNE + ": " + own.path(),
            "is swept too; do one or the other");
      }
    }
  }

  private Optional<Assimilation> assimilation(Node block) {
    if (given.get(StudyKeys.DATA).isPresent()) {
      mistakes.add(
          block.origin(),
          Kind.ASSIMILATION.key(),
          "is scored against a system's truth, so it cannot be used on measured data");
      return Optional.empty();
    }
    return assembly.block(Assimilation.class);
  }

  private Optional<Source> source() {
    Node block = given.get(Observations.KEY).orElse(Mapping.empty(given.origin()));
    Optional<Observations> observations = bind(block, Observations.KEY, Observations.class);
    Objections objections = mistakes.at(block, Observations.KEY);
    Optional<Node> measured = given.get(StudyKeys.DATA);
    if (given.get(StudyKeys.SYSTEM).isPresent() == measured.isPresent()) {
      mistakes.add(
          measured.orElse(expansion.top()).origin(),
          "",
          "a study needs either a system, such as 'system: lorenz63', or measured data, such as 'data: series.csv'");
      return Optional.empty();
    }
    if (measured.isEmpty()) {
      return simulation(observations, objections);
    }
    return bind(measured.get(), StudyKeys.DATA, DataSettings.class)
        .flatMap(
            settings -> observations.flatMap(valid -> measurement(settings, valid, objections)));
  }

  private Optional<Source> simulation(Optional<Observations> observations, Objections objections) {
    int before = mistakes.count();
    Optional<DynamicalSystem> built = assembly.system();
    if (built.isEmpty() || observations.isEmpty()) {
      return Optional.empty();
    }
    DynamicalSystem system = built.get();
    // A system with a mistake cannot be run, but the rest of the study can still be checked.
    DoubleFunction<List<Series>> runs =
        mistakes.count() == before
            ? interval -> common.runs().of(system, interval)
            : interval ->
                List.of(
                    Series.ofColumns(
                        system.variables().stream()
                            .map(name -> new double[] {-1, 1})
                            .toArray(double[][]::new)));
    return Optional.of(Simulation.of(system, observations.get(), runs, objections));
  }

  private Optional<Source> measurement(
      DataSettings settings, Observations observations, Objections objections) {
    Mapping block = Mapping.ofComponent(ownBlocks.get(StudyKeys.DATA).orElseThrow());
    try {
      data = Optional.of(common.dataSets().open(block));
      Split split = new Split(settings.heldOut(), settings.folds());
      List<Series> trajectories = data.get().trajectories();
      return assembly
          .build(Mapping.empty(block.origin()), Kind.CALIBRATION.key(), Calibration.class)
          .map(
              calibration ->
                  new MeasuredSource.Treatment(
                      split, settings.standardise(), settings.horizon(), calibration))
          .map(treatment -> new MeasuredSource(trajectories, observations, treatment, objections));
    } catch (InvalidInputException e) {
      mistakes.add(block.origin(), StudyKeys.DATA, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Binds one of the engine's own blocks, and keeps it with its defaults filled in. */
  private <T extends Record> Optional<T> bind(Node block, String key, Class<T> type) {
    Optional<Node> resolved = resolver.resolve(block, key, new Shape.Group(type));
    resolved.ifPresent(
        node ->
            ownBlocks =
                key.isEmpty() ? ownBlocks.merge((Mapping) node) : ownBlocks.with(key, node));
    Binder binder =
        new Binder((part, path, kind) -> assembly.build(part, path, kind.type()), mistakes);
    return resolved.flatMap(node -> binder.bind(node, key, type));
  }
}
