package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.plugin.Kind;
import org.rafda.api.run.Runner;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.study.result.Layout;
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.Variant;
import org.rafda.engine.internal.study.truth.SystemRuns;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;

/** Checks a whole study and builds its plan, before any work starts. */
public final class Planner {
  private static final int MOST_TRIALS = 2_000_000;

  private final Registry registry;
  private final DataSets dataSets;
  private final Mistakes mistakes;
  private final Resolver resolver;

  /** Creates a planner that adds its errors and warnings to those of reading the file. */
  public Planner(Registry registry, DataSets dataSets, Mistakes mistakes) {
    this.registry = registry;
    this.dataSets = dataSets;
    this.mistakes = mistakes;
    this.resolver = new Resolver(registry, mistakes);
  }

  /**
   * Returns a study's plan.
   *
   * @throws org.rafda.api.InvalidInputException with every mistake in it
   */
  public Plan plan(StudyFile file) {
    Mapping study = withDefaultMetric(file).settings(mistakes);
    checkTop(study);
    Sweep sweep = new Sweep(study, mistakes);
    List<Method> methods = new ArrayList<>();
    MethodBuilder.Common common =
        new MethodBuilder.Common(dataSets, new HashMap<>(), new SystemRuns());
    for (Expansion expansion : Expansion.of(study, sweep, mistakes)) {
      HiddenValues.warn(expansion, file.assignments(), mistakes);
      new MethodBuilder(expansion, registry, common, mistakes).build().ifPresent(methods::add);
    }
    Assembly running = new Assembly(registry, study.only(List.of(StudyKeys.RUNNER)), mistakes);
    Optional<Runner> runner = running.block(Runner.class);
    if (!methods.isEmpty()) {
      running.check(methods.get(0).source().problem());
      checkTogether(study, methods);
    }
    mistakes.throwIfAny();
    Mapping filled = FilledDefaults.of(study.merge(running.resolved()), sweep, methods);
    Layout layout = layout(sweep, methods);
    warnOfUnlike(study, layout);
    return new Plan(file.name(), filled, layout, methods, runner.orElseThrow());
  }

  /** The default metric is written in first, so that paths can reach its settings. */
  private StudyFile withDefaultMetric(StudyFile file) {
    Mapping written = file.written();
    Optional<String> name = registry.defaultComponent(Kind.METRIC).map(registry::nameOf);
    if (name.isEmpty() || written.get(StudyKeys.METRICS).isPresent()) {
      return file;
    }
    Node metric = Scalar.ofText(name.get(), written.origin());
    return new StudyFile(file.name(), written.with(StudyKeys.METRICS, metric), file.assignments());
  }

  private void checkTop(Mapping study) {
    resolver.refuseUnknown(study, "", StudyKeys.ALL, "key");
    Objections top = mistakes.at(study, "");
    if (study.get(StudyKeys.METHODS).filter(block -> !(block instanceof Mapping)).isPresent()) {
      top.add(
          StudyKeys.METHODS, "expected each method under its name, such as {lr: {learner: ridge}}");
    }
    if (study.find(StudyKeys.METRICS + ".1").isEmpty()) {
      String names = String.join(", ", registry.names(Kind.METRIC));
      top.add(StudyKeys.METRICS, "missing; list at least one of " + names);
    }
    // A default that every method replaces is never built, but its mistakes are still mistakes.
    for (Kind kind : List.of(Kind.FEATURES, Kind.MODEL, Kind.LEARNER, Kind.ASSIMILATION)) {
      study
          .get(kind.key())
          .filter(block -> isAlwaysReplaced(block, kind, study))
          .ifPresent(block -> resolver.partial().component(block, kind.key(), kind));
    }
  }

  private static boolean isAlwaysReplaced(Node block, Kind kind, Mapping study) {
    Optional<String> type = Mapping.ofComponent(block).type();
    return type.isPresent()
        && StudyFile.methodsOf(study).entries().values().stream()
            .map(method -> Mapping.ofComponent(method).typeOf(kind.key()))
            .allMatch(own -> own.isPresent() && !own.equals(type));
  }

  private void checkTogether(Mapping study, List<Method> methods) {
    Objections top = mistakes.at(study, "");
    Method first = methods.get(0);
    if (methods.stream().anyMatch(method -> !labels(method).equals(labels(first)))) {
      top.add(
          StudyKeys.SWEEP, "every point must have the same metrics; sweep their settings instead");
    }
    int realisations = first.repetition().realisations();
    if ((long) realisations * methods.size() > MOST_TRIALS) {
      top.add(StudyKeys.REALISATIONS, "a study has at most " + MOST_TRIALS + " trials");
    }
    if (realisations < first.source().folds()) {
      mistakes.warn(
          study.get(StudyKeys.DATA).orElse(study).origin(),
          StudyKeys.DATA,
          "each realisation takes one fold, so only "
              + realisations
              + " of the "
              + first.source().folds()
              + " folds are used; raise realisations");
    }
  }

  private static List<String> labels(Method method) {
    return method.metrics().stream().map(LabelledMetric::label).toList();
  }

  private static Layout layout(Sweep sweep, List<Method> methods) {
    List<Measure> metrics =
        IntStream.range(0, methods.get(0).metrics().size())
            .mapToObj(
                i ->
                    LabelledMetric.measure(
                        methods.stream().map(method -> method.metrics().get(i)).toList()))
            .toList();
    return new Layout(
        sweep.axes(),
        methods.stream().map(Method::variant).distinct().toList(),
        metrics,
        methods.get(0).repetition().realisations(),
        unlike(methods));
  }

  /** Differences are from the first method at each sweep point. */
  private static Set<Variant> unlike(List<Method> methods) {
    Map<List<String>, Set<String>> first = new HashMap<>();
    Set<Variant> unlike = new HashSet<>();
    for (Method method : methods) {
      Set<String> scored = method.scored();
      if (!scored.equals(first.computeIfAbsent(method.variant().swept(), point -> scored))) {
        unlike.add(method.variant());
      }
    }
    return unlike;
  }

  private void warnOfUnlike(Mapping study, Layout layout) {
    for (Variant variant : layout.variants()) {
      if (layout.unlike().contains(variant)) {
        mistakes.warn(
            study.get(StudyKeys.METHODS).orElse(study).origin(),
            StudyKeys.METHODS,
            "'%s' is scored on other variables than '%s', so their paired difference does not compare like with like"
                .formatted(variant.method(), layout.methods().get(0)));
      }
    }
  }
}
