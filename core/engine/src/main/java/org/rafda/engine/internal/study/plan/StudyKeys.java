package org.rafda.engine.internal.study.plan;

import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.settings.Observations;

/** The keys of a study file. */
public final class StudyKeys {
  public static final String SEED = "seed";
  public static final String REALISATIONS = "realisations";
  public static final String VARY = "vary";
  public static final String SYSTEM = Kind.SYSTEM.key();
  public static final String DATA = "data";
  public static final String METHODS = "methods";
  public static final String METRICS = Kind.METRIC.key();
  public static final String SWEEP = "sweep";
  public static final String TUNE = "tune";
  public static final String RUNNER = Kind.RUNNER.key();

  /** The key, beside a metric's own settings, that names it in the results. */
  public static final String LABEL = "label";

  /** The blocks that a method may have, and whose defaults stand at the top. */
  public static final List<String> BLOCKS =
      List.of(
          Observations.KEY,
          Kind.FEATURES.key(),
          Kind.MODEL.key(),
          Kind.LEARNER.key(),
          Kind.ASSIMILATION.key());

  /** Every key of a method. */
  public static final List<String> OF_METHOD = join(BLOCKS, List.of(TUNE));

  /** The keys at the top on which a variant's results depend. */
  static final List<String> OF_VARIANT =
      join(List.of(SEED, REALISATIONS, VARY, SYSTEM, DATA, METRICS), BLOCKS);

  /** Every key at the top, in the order of {@code study.yaml}. */
  public static final List<String> ALL =
      join(
          join(List.of(SEED, REALISATIONS, VARY, SYSTEM, DATA), BLOCKS),
          List.of(METHODS, METRICS, SWEEP, TUNE, RUNNER));

  private StudyKeys() {}

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
