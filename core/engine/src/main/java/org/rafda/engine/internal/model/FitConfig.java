package org.rafda.engine.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Resolver;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/**
 * A fit's settings, as far as they can be checked without data. A part that could not be made is
 * empty, with the reasons among the mistakes.
 */
public record FitConfig(
    Optional<FitSettings> settings,
    Optional<Learner> learner,
    Optional<Calibration> calibration,
    Assembly assembly) {
  private static final List<String> OWN_KEYS =
      List.of(
          "seed",
          "standardise",
          "horizon",
          ReadOption.GRID.key(),
          ReadOption.WRAP.key(),
          ReadOption.PERIODIC.key(),
          ReadOption.POSITIVE.key(),
          "outliers",
          Observations.KEY);
  private static final List<String> KEYS =
      Stream.concat(
              OWN_KEYS.stream(),
              Stream.of(Kind.FEATURES, Kind.MODEL, Kind.LEARNER, Kind.CALIBRATION).map(Kind::key))
          .toList();

  /** Tells a fit's settings from a study's: there are some, and none that only a study can have. */
  public static boolean describes(Mapping given) {
    return !given.entries().isEmpty()
        && KEYS.containsAll(given.entries().keySet())
        && given.find(Observations.KEY + ".count").isEmpty();
  }

  /** The reading options among the settings. */
  public static ReadOptions reading(Mapping given) {
    Map<String, String> texts = new HashMap<>();
    for (ReadOption option :
        List.of(ReadOption.GRID, ReadOption.WRAP, ReadOption.PERIODIC, ReadOption.POSITIVE)) {
      String between = option == ReadOption.GRID ? "x" : ",";
      given.get(option.key()).map(Sequence::itemsOf).stream()
          .flatMap(List::stream)
          .filter(Scalar.class::isInstance)
          .forEach(
              item -> texts.merge(option.key(), ((Scalar) item).text(), (a, b) -> a + between + b));
    }
    return ReadOptions.ofKeys(texts);
  }

  /** Builds what the settings name. */
  public static FitConfig of(Registry registry, Mapping given, Mistakes mistakes) {
    Resolver resolver = new Resolver(registry, mistakes);
    resolver.refuseUnknown(given, "", KEYS, "key");

    Assembly assembly = new Assembly(registry, given.only(KEYS), mistakes);
    Optional<FitSettings> settings = assembly.bind(given.only(OWN_KEYS), "", FitSettings.class);
    return new FitConfig(settings, assembly.learner(), assembly.block(Calibration.class), assembly);
  }
}
