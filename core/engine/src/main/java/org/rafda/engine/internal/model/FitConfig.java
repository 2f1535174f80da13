package org.rafda.engine.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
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

  /**
   * Returns reading options with what the model needs: the rows as they were measured, if it takes
   * them, and any columns that hold the sizes of its noise.
   */
  public static ReadOptions completed(ReadOptions options, Registry registry, Mapping given) {
    if (!takesRowsAsMeasured(registry, given)) {
      return options;
    }
    Stream<String> sizes = of(registry, given, new Mistakes()).sizeColumns().stream();
    ReadOptions kept =
        options.has(ReadOption.GAPS) || options.has(ReadOption.INTERVAL)
            ? options
            : options.with(ReadOption.GAPS, "keep");

    return options.has(ReadOption.COLUMNS)
        ? kept.withList(
            ReadOption.COLUMNS,
            Stream.concat(options.list(ReadOption.COLUMNS).stream(), sizes).distinct().toList())
        : kept;
  }

  /**
   * Asks the model form. One with a mistake takes any rows, so that the mistake is what is
   * reported.
   */
  static boolean takesRowsAsMeasured(Registry registry, Mapping given) {
    if (given.get(Kind.MODEL.key()).isEmpty()) {
      return false;
    }
    Mistakes mistakes = new Mistakes();
    var unused = of(registry, given, mistakes);
    return new Assembly(registry, given.only(KEYS), new Mistakes())
        .block(ModelForm.class)
        .map(ModelForm::takesRowsAsMeasured)
        .orElse(mistakes.count() > 0);
  }

  /** The columns that hold the size of a noise on each row. */
  List<String> sizeColumns() {
    return settings.stream().flatMap(given -> given.observations().sizeColumns()).toList();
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
