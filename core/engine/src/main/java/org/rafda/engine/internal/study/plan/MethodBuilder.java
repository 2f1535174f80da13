package org.rafda.engine.internal.study.plan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.rafda.api.Checked;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.Kind;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Resolved;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.study.truth.DataSettings;
import org.rafda.engine.internal.study.truth.MeasuredSource;
import org.rafda.engine.internal.study.truth.Simulation;
import org.rafda.engine.internal.study.truth.Source;
import org.rafda.engine.internal.study.truth.SystemRuns;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/** Builds one variant. It goes on after a mistake, so that the user sees them all together. */
final class MethodBuilder {
  private final Expansion expansion;
  private final Mapping given;
  private final Common common;
  private final Mistakes mistakes;
  private final Assembly assembly;
  private final Map<String, Metric> metrics = new LinkedHashMap<>();

  /** The metrics and the engine's own blocks, with their defaults filled in. */
  private final Map<String, Node> filled = new LinkedHashMap<>();

  private Optional<DataSet> data = Optional.empty();

  /** What a study's variants have in common, and is worked out once. */
  record Common(
      Registry registry,
      Function<Node, DataSet> data,
      Map<String, Checked> systems,
      SystemRuns runs) {}

  MethodBuilder(Expansion expansion, Common common, Mistakes mistakes) {
    this.expansion = expansion;
    this.given = expansion.merged();
    this.common = common;
    this.mistakes = mistakes;
    this.assembly = new Assembly(common.registry(), given, mistakes, common.systems());
  }

  /** Returns the method, or nothing if it has a mistake. */
  Optional<Method> build() {
    int before = mistakes.count();
    mistakes.refuseUnknown(expansion.own(), expansion.pathOf(""), StudyKeys.OF_METHOD, "key");
    Optional<Repetition> repetition = bind(given.only(Repetition.KEYS), "", Repetition.class);
    Optional<Source> source = source();
    Optional<Learner> learner = assembly.learner();
    Optional<Assimilation> assimilation =
        given.get(Kind.ASSIMILATION.key()).flatMap(block -> assimilation());
    buildMetrics();
    source.ifPresent(known -> check(known.problem(), learner));
    checkTuning();
    if (mistakes.count() > before || source.isEmpty()) {
      return Optional.empty();
    }
    List<String> tuned =
        Lists.transform(expansion.tuned(), each -> each.path() + "=" + Sweep.cell(each));
    // A study has no key for its calibration, which is always the default.
    Mapping blocks = assembly.resolved().without(Kind.CALIBRATION.key());
    return Optional.of(
        new Method(
            expansion.variant(),
            String.join(", ", tuned),
            common.registry().overlay().merge(blocks, new Mapping(filled, Origin.NONE)),
            // The columns under errors are looked up by name, so their order decides nothing.
            Maps.filterKeys(assembly.orders(), path -> !path.equals(Observations.KEY + ".errors")),
            repetition.orElseThrow(),
            source.get(),
            data,
            learner.orElseThrow(),
            assimilation,
            Collections.unmodifiableMap(metrics),
            assembly.plugins()));
  }

  private Optional<Source> source() {
    Node block = given.block(Observations.KEY);
    Optional<Observations> observations = bind(block, Observations.KEY, Observations.class);
    if (given.get(StudyKeys.SYSTEM).isPresent() == isMeasured()) {
      mistakes.add(
          given.get(StudyKeys.DATA).orElse(expansion.top()).origin(),
          "",
          "a study needs either a system, such as 'system: lorenz63', or measured data, such as 'data: series.csv'");
      return Optional.empty();
    }
    return isMeasured()
        ? bind(given.block(StudyKeys.DATA), StudyKeys.DATA, DataSettings.class)
            .flatMap(settings -> observations.flatMap(valid -> measurement(settings, valid)))
        : simulation(observations);
  }

  private Optional<Source> simulation(Optional<Observations> observations) {
    int before = mistakes.count();
    Optional<DynamicalSystem> built = assembly.system();
    if (built.isEmpty() || observations.isEmpty()) {
      return Optional.empty();
    }
    DynamicalSystem system = built.get();
    // A system with a mistake cannot be run, but the rest of the study can still be checked.
    boolean sound = mistakes.count() == before;
    DoubleFunction<List<Series>> runs =
        interval -> sound ? common.runs().of(system, interval) : SystemRuns.standIn(system);
    return Optional.of(
        new Simulation(system, observations.get(), runs, objectionsTo(Observations.KEY)));
  }

  private Optional<Source> measurement(DataSettings settings, Observations observations) {
    Node block = Objects.requireNonNull(filled.get(StudyKeys.DATA));
    Objections objections = objectionsTo(Observations.KEY);
    try {
      data = Optional.of(common.data().apply(block));
      List<Series> rows = data.get().trajectories();
      return assembly
          .block(Calibration.class)
          .map(starts -> new MeasuredSource(rows, observations, settings, starts, objections));
    } catch (InvalidInputException e) {
      objectionsTo(StudyKeys.DATA).add("", String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<Assimilation> assimilation() {
    if (isMeasured()) {
      objectionsTo(Kind.ASSIMILATION.key())
          .add("", "is scored against a system's truth, so it cannot be used on measured data");
      return Optional.empty();
    }
    return assembly.block(Assimilation.class);
  }

  private void buildMetrics() {
    List<Node> blocks = new ArrayList<>();
    for (Node item : given.get(StudyKeys.METRICS).map(Sequence::itemsOf).orElse(List.of())) {
      Mapping written = Mapping.ofComponent(item);
      Shape shape = new Shape.Part(Kind.METRIC);
      Optional<Resolved> valid =
          assembly.resolve(written.without(StudyKeys.LABEL), StudyKeys.METRICS, shape);
      Optional<Metric> metric = valid.flatMap(settings -> assembly.make(settings, Metric.class));
      if (metric.isPresent()) {
        Mapping block = Mapping.ofComponent(valid.orElseThrow().node());
        Optional<Node> label = written.get(StudyKeys.LABEL);
        blocks.add(label.map(text -> block.with(StudyKeys.LABEL, text)).orElse(block));
        Node name = label.orElse(block.block(Mapping.TYPE));
        addMetric(name, metric.get(), mistakes.at(written, StudyKeys.METRICS));
      }
    }
    filled.put(StudyKeys.METRICS, new Sequence(blocks, expansion.top().origin()));
  }

  private void addMetric(Node name, Metric metric, Objections objections) {
    if (!(name instanceof Scalar label) || label.text().isBlank()) {
      objections.add(StudyKeys.LABEL, "expected some text");
      return;
    }
    if (metrics.putIfAbsent(label.text(), metric) != null) {
      objections.add("", "'" + label.text() + "' is used twice; give each its own label");
    }
    if (metric.needsAssimilation() && given.get(Kind.ASSIMILATION.key()).isEmpty()) {
      String reason = "%s needs an assimilation block, and the method '%s' has none";
      objections.add("", reason.formatted(label.text(), expansion.variant().method()));
    }
  }

  private void check(Problem problem, Optional<Learner> learner) {
    if (problem.rows() < 2 && learner.filter(Learner::needsRows).isPresent()) {
      objectionsTo(Observations.KEY)
          .add("count", "missing; give the number of training steps, such as 4000");
    }
    assembly.check(problem);
  }

  private void checkTuning() {
    if (expansion.tuned().isEmpty()) {
      return;
    }
    Objections objections = mistakes.at(expansion.tuned().get(0).value(), StudyKeys.TUNE);
    var first = Iterables.getFirst(metrics.entrySet(), null);
    if (isMeasured()) {
      objections.add(
          "",
          "chooses on other realisations than those reported, and measured data have none; use sweep, or a learner that validates its own settings, such as auto");
    } else if (first != null && first.getValue().ideal().isEmpty()) {
      String reason = "chooses by the first metric, and %s has no best value; put another first";
      objections.add("", reason.formatted(first.getKey()));
    }
    for (Assignment own : expansion.tuned()) {
      if (expansion.point().stream().anyMatch(swept -> expansion.setsTheSame(swept, own))) {
        String path = StudyKeys.TUNE + ": " + own.path();
        mistakes.add(own.value().origin(), path, "is swept too; do one or the other");
      }
    }
  }

  /**
   * Makes one of the engine's own blocks, or with no key some keys at the top, and keeps its
   * defaults.
   */
  private <T extends Record> Optional<T> bind(Node block, String key, Class<T> type) {
    Optional<Resolved> valid = assembly.resolve(block, key, new Shape.Group(type));
    valid
        .map(Resolved::node)
        .map(node -> key.isEmpty() ? ((Mapping) node).entries() : Map.of(key, node))
        .ifPresent(filled::putAll);
    return valid.flatMap(settings -> assembly.make(settings, type));
  }

  private Objections objectionsTo(String key) {
    return mistakes.at(given.block(key), key);
  }

  private boolean isMeasured() {
    return given.get(StudyKeys.DATA).isPresent();
  }
}
