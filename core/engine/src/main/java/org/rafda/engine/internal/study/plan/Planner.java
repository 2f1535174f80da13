package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rafda.api.Objections;
import org.rafda.api.metric.Metric;
import org.rafda.api.plugin.Kind;
import org.rafda.api.run.Runner;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.study.truth.SystemRuns;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Overlay;
import org.rafda.engine.internal.yaml.Scalar;

/**
 * Checks a whole study and builds its plan, before any work starts.
 *
 * @param data finds the series that a valid {@code data} block means: in files, in memory or in a
 *     bundle
 * @param mistakes those of reading the file, to which its own errors and warnings are added
 */
public record Planner(Registry registry, Function<Node, DataSet> data, Mistakes mistakes) {
  private static final int MOST_TRIALS = 2_000_000;

  /**
   * Returns a study's plan.
   *
   * @throws org.rafda.api.InvalidInputException with every mistake in it
   */
  public Plan plan(StudyFile file) {
    Overlay overlay = registry.overlay();
    Mapping study = withDefaultMetric(file).settings(overlay, mistakes);
    checkTop(study);
    Sweep sweep = new Sweep(study, mistakes);
    List<Method> methods = build(Expansion.of(study, sweep, overlay, mistakes), file.assignments());
    Assembly running = new Assembly(registry, study.only(List.of(StudyKeys.RUNNER)), mistakes);
    Optional<Runner> runner = running.block(Runner.class);
    if (!methods.isEmpty()) {
      running.check(methods.get(0).source().problem());
      checkTogether(study, methods);
    }
    mistakes.throwIfAny();
    Function<Mapping, List<Expansion>> expand =
        settings -> Expansion.of(settings, sweep, overlay, new Mistakes());
    Mapping filled = FilledDefaults.of(overlay.merge(study, running.resolved()), expand, methods);
    Method first = methods.get(0);
    List<Variant> variants = methods.stream().map(Method::variant).distinct().toList();
    List<Measure> metrics =
        first.metrics().keySet().stream().map(label -> measure(label, methods)).toList();
    int realisations = first.repetition().realisations();
    Layout layout =
        new Layout(sweep.axes(), variants, metrics, realisations, unlike(study, methods));
    return new Plan(file.name(), filled, layout, methods, runner.orElseThrow(), registry);
  }

  private List<Method> build(List<Expansion> expansions, List<Assignment> assignments) {
    Map<String, DataSet> known = new HashMap<>();
    Function<Node, DataSet> readOnce =
        block -> known.computeIfAbsent(Leaves.digest(block), key -> data.apply(block));
    var common = new MethodBuilder.Common(registry, readOnce, new HashMap<>(), new SystemRuns());
    List<Method> methods = new ArrayList<>();
    for (Expansion expansion : expansions) {
      expansion.warnOfHidden(assignments, mistakes);
      new MethodBuilder(expansion, common, mistakes).build().ifPresent(methods::add);
    }
    return List.copyOf(methods);
  }

  /** The default metric is written in first, so that paths can reach its settings. */
  private StudyFile withDefaultMetric(StudyFile file) {
    Mapping written = file.written();
    Optional<String> name = registry.defaultComponent(Kind.METRIC).map(registry::nameOf);
    if (name.isEmpty() || written.get(StudyKeys.METRICS).isPresent()) {
      return file;
    }
    return file.with(written.with(StudyKeys.METRICS, Scalar.ofText(name.get(), written.origin())));
  }

  private void checkTop(Mapping study) {
    mistakes.refuseUnknown(study, "", StudyKeys.ALL, "key");
    Objections top = mistakes.at(study, "");
    if (!(study.block(StudyKeys.METHODS) instanceof Mapping)) {
      top.add(
          StudyKeys.METHODS, "expected each method under its name, such as {lr: {learner: ridge}}");
    }
    if (study.find(StudyKeys.METRICS + ".1").isEmpty()) {
      String names = String.join(", ", registry.names(Kind.METRIC));
      top.add(StudyKeys.METRICS, "missing; list at least one of " + names);
    }
    // A default that every method replaces is never built, but its mistakes are still mistakes.
    for (Kind kind : List.of(Kind.FEATURES, Kind.MODEL, Kind.LEARNER, Kind.ASSIMILATION)) {
      if (isAlwaysReplaced(kind, study)) {
        new Resolver(registry, mistakes).checkPartial(study.block(kind.key()), kind);
      }
    }
  }

  private static boolean isAlwaysReplaced(Kind kind, Mapping study) {
    Optional<String> type = study.typeOf(kind.key());
    return type.isPresent()
        && StudyFile.methodsOf(study).entries().values().stream()
            .map(method -> Mapping.ofComponent(method).typeOf(kind.key()))
            .allMatch(own -> own.isPresent() && !own.equals(type));
  }

  private void checkTogether(Mapping study, List<Method> methods) {
    Objections top = mistakes.at(study, "");
    if (methods.stream().map(each -> List.copyOf(each.metrics().keySet())).distinct().count() > 1) {
      top.add(
          StudyKeys.SWEEP, "every point must have the same metrics; sweep their settings instead");
    }
    int realisations = methods.get(0).repetition().realisations();
    if ((long) realisations * methods.size() > MOST_TRIALS) {
      top.add(StudyKeys.REALISATIONS, "a study has at most " + MOST_TRIALS + " trials");
    }
    int folds = methods.get(0).source().folds();
    if (realisations < folds) {
      String reason =
          "each realisation takes one fold, so only %s of the %s folds are used; raise realisations";
      warn(study, StudyKeys.DATA, reason.formatted(realisations, folds));
    }
  }

  /** Names one metric over all the variants. Its unit may differ from system to system. */
  private static Measure measure(String label, List<Method> methods) {
    List<Metric> all = methods.stream().map(method -> method.metrics().get(label)).toList();
    String units = all.stream().map(Metric::unit).distinct().collect(Collectors.joining(" or "));
    return new Measure(label, units, all.get(0).axis(), all.get(0).ideal());
  }

  /** Differences are from the first method at each sweep point. */
  private Set<Variant> unlike(Mapping study, List<Method> methods) {
    Map<List<String>, Method> firsts = new HashMap<>();
    Set<Variant> unlike = new HashSet<>();
    for (Method method : methods) {
      Variant own = method.variant();
      Method first = firsts.computeIfAbsent(own.swept(), point -> method);
      if (!method.scored().equals(first.scored())) {
        unlike.add(own);
        String reason =
            "'%s' is scored on other variables than '%s', so their paired difference does not compare like with like";
        warn(study, StudyKeys.METHODS, reason.formatted(own.method(), first.variant().method()));
      }
    }
    return unlike;
  }

  private void warn(Mapping study, String key, String reason) {
    mistakes.warn(study.block(key).origin(), key, reason);
  }
}
