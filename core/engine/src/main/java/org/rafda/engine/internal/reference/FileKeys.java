package org.rafda.engine.internal.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.model.FitSettings;
import org.rafda.engine.internal.settings.Key;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.study.plan.Repetition;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.study.truth.DataSettings;

/** The keys at the top of a study file and of a fit's settings, and what each kind is for. */
public final class FileKeys {
  /** The key that a metric takes beside its own settings. */
  static final Key LABEL =
      optional(
          StudyKeys.LABEL,
          "The metric's name in the results, for one that is used twice",
          new Shape.Text());

  private FileKeys() {}

  /** Returns the job of a kind of component, in one line. */
  public static String purpose(Kind kind) {
    return switch (kind) {
      case SYSTEM -> "The equations that supply a study's truth";
      case FEATURES -> "The fixed map from inputs to features";
      case MODEL -> "How features and weights make up the next state";
      case LEARNER -> "How noisy series become a surrogate";
      case FILTER -> "The analysis step on an ensemble";
      case LOCALISATION -> "The taper between a variable and an observation";
      case INFLATION -> "What keeps an ensemble's spread honest";
      case ASSIMILATION -> "State estimation with the learned surrogate";
      case CALIBRATION -> "How a fitted model starts from noisy rows, and the width of its bands";
      case METRIC -> "Scores against data that the learner never saw";
      case RUNNER -> "Where a study's trials are executed";
      case NOISE -> "The distribution of simulated observation errors";
      case CANDIDATES -> "The families of models that the default learner tunes and compares";
      case DATA_FORMAT ->
          "Readers of further data files; text, Excel, NumPy, MATLAB, NetCDF and HDF5 are built in";
    };
  }

  /** Returns the keys at the top of a study file. */
  public static List<Key> ofStudy() {
    Shape data = new Shape.Group(DataSettings.class);
    Shape observations = new Shape.Group(Observations.class);
    Shape metrics = new Shape.Many(new Shape.Part(Kind.METRIC));
    Shape open = new Shape.Open();
    String methods = "The methods to compare, by name; each may have its own ";
    String sweep = "Dotted paths and lists of their values, whose product is run";
    String tune =
        "Like sweep, but a method is reported only at its best values, by the first metric on other realisations; a method may have its own";
    List<Key> keys = new ArrayList<>(Key.allOf(Repetition.class));
    keys.addAll(blocks(Kind.SYSTEM));
    keys.add(optional(StudyKeys.DATA, "Measured series, in place of a system", data));
    keys.add(optional(Observations.KEY, "How the truth is observed", observations));
    keys.addAll(blocks(Kind.FEATURES, Kind.MODEL, Kind.LEARNER, Kind.ASSIMILATION));
    keys.add(optional(StudyKeys.METHODS, methods + String.join(", ", StudyKeys.BLOCKS), open));
    keys.add(optional(StudyKeys.METRICS, purpose(Kind.METRIC), metrics));
    keys.add(optional(StudyKeys.SWEEP, sweep, open));
    keys.add(optional(StudyKeys.TUNE, tune, open));
    keys.addAll(blocks(Kind.RUNNER));
    return keys;
  }

  /** Returns the keys at the top of a fit's settings. */
  public static List<Key> ofFit() {
    List<Key> keys = new ArrayList<>(Key.allOf(FitSettings.class));
    keys.addAll(blocks(Kind.FEATURES, Kind.MODEL, Kind.LEARNER, Kind.CALIBRATION));
    return keys;
  }

  private static List<Key> blocks(Kind... kinds) {
    return Stream.of(kinds).map(it -> optional(it.key(), purpose(it), new Shape.Part(it))).toList();
  }

  private static Key optional(String name, String help, Shape shape) {
    return new Key(name, help, shape, true, "");
  }
}
