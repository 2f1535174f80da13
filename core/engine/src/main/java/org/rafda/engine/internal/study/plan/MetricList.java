package org.rafda.engine.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.metric.Metric;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/** Builds the {@code metrics} of one method, each under a label of its own. */
final class MetricList {
  private final List<LabelledMetric> metrics = new ArrayList<>();
  private final List<Node> resolved = new ArrayList<>();
  private final Expansion expansion;
  private final Mistakes mistakes;

  MetricList(Expansion expansion, Assembly assembly, Resolver resolver, Mistakes mistakes) {
    this.expansion = expansion;
    this.mistakes = mistakes;
    for (Node item :
        expansion.top().get(StudyKeys.METRICS).map(Sequence::itemsOf).orElse(List.of())) {
      Mapping given = Mapping.ofComponent(item);
      Optional<Node> valid =
          resolver.component(given.without(StudyKeys.LABEL), StudyKeys.METRICS, Kind.METRIC);
      valid
          .flatMap(node -> assembly.build(node, StudyKeys.METRICS, Metric.class))
          .ifPresent(metric -> add(metric, Mapping.ofComponent(valid.orElseThrow()), given));
    }
  }

  List<LabelledMetric> metrics() {
    return List.copyOf(metrics);
  }

  Node resolved() {
    return new Sequence(resolved, expansion.top().origin());
  }

  private void add(Metric metric, Mapping settings, Mapping given) {
    Node name = given.get(StudyKeys.LABEL).or(() -> settings.get(Mapping.TYPE)).orElseThrow();
    if (!(name instanceof Scalar label) || label.text().isBlank()) {
      mistakes.add(
          name.origin(), Mistakes.join(StudyKeys.METRICS, StudyKeys.LABEL), "expected some text");
      return;
    }
    if (metrics.stream().anyMatch(other -> other.label().equals(label.text()))) {
      mistakes.add(
          given.origin(),
          StudyKeys.METRICS,
          "'" + label.text() + "' is used twice; give each its own label");
    }
    if (metric.needsAssimilation() && expansion.merged().get(Kind.ASSIMILATION.key()).isEmpty()) {
      mistakes.add(
          given.origin(),
          StudyKeys.METRICS,
          label.text()
              + " needs an assimilation block, and the method '"
              + expansion.variant().method()
              + "' has none");
    }
    metrics.add(new LabelledMetric(label.text(), metric));
    resolved.add(
        given
            .get(StudyKeys.LABEL)
            .map(text -> settings.with(StudyKeys.LABEL, text))
            .orElse(settings));
  }
}
