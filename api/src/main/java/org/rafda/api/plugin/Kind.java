package org.rafda.api.plugin;

import org.rafda.api.Checked;
import org.rafda.api.data.DataFormat;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.filter.Filter;
import org.rafda.api.filter.Inflation;
import org.rafda.api.filter.Localisation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.run.Runner;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.ObservationNoise;

/** The jobs that a component can do. Later releases may add kinds. */
public enum Kind {
  /** A {@link DynamicalSystem}. */
  SYSTEM("system", DynamicalSystem.class),
  /** A {@link FeatureMap}. */
  FEATURES("features", FeatureMap.class),
  /** A {@link ModelForm}. */
  MODEL("model", ModelForm.class),
  /** A {@link Learner}. */
  LEARNER("learner", Learner.class),
  /** A {@link Filter}. */
  FILTER("filter", Filter.class),
  /** A {@link Localisation}. */
  LOCALISATION("localisation", Localisation.class),
  /** An {@link Inflation}. */
  INFLATION("inflation", Inflation.class),
  /** An {@link Assimilation}. */
  ASSIMILATION("assimilation", Assimilation.class),
  /** A {@link Calibration}. */
  CALIBRATION("calibration", Calibration.class),
  /** A {@link Metric}. */
  METRIC("metrics", Metric.class),
  /** A {@link Runner}. */
  RUNNER("runner", Runner.class),
  /** An {@link ObservationNoise}. */
  NOISE("noise", ObservationNoise.class),
  /** A {@link DataFormat}. */
  DATA_FORMAT("data-format", DataFormat.class),
  /**
   * An {@code org.rafda.statespace.search.CandidateSource}, whose interface lies beside the
   * validation that it uses.
   */
  CANDIDATES("candidates", Checked.class);

  private final String key;
  private final Class<? extends Checked> type;

  Kind(String key, Class<? extends Checked> type) {
    this.key = key;
    this.type = type;
  }

  /** Returns the YAML key under which such a component is named. */
  public String key() {
    return key;
  }

  /** Returns the interface that such a component implements. */
  public Class<? extends Checked> type() {
    return type;
  }

  /** Describes a component of this kind, as {@link Component#of} does. */
  public Component component(String name, String help, Class<? extends Checked> implementation) {
    return Component.of(this, name, help, implementation);
  }
}
