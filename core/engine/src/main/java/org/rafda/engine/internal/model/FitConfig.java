package org.rafda.engine.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.memory.MemoryNeed;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Key;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;
import org.rafda.engine.internal.yaml.YamlWriter;
import org.rafda.numerics.Vectors;

/**
 * A fit's settings, and the components that they name. What could not be made is among the
 * mistakes, which are reported together once there are data to check them against.
 */
public final class FitConfig {
  private static final List<ReadOption> READING =
      List.of(ReadOption.GRID, ReadOption.WRAP, ReadOption.PERIODIC, ReadOption.POSITIVE);
  private static final List<String> OWN_KEYS = Key.names(Key.allOf(FitSettings.class));
  private static final List<String> KEYS =
      Stream.concat(
              OWN_KEYS.stream(),
              Stream.of(Kind.FEATURES, Kind.MODEL, Kind.LEARNER, Kind.CALIBRATION).map(Kind::key))
          .toList();

  private final Mapping given;
  private final Mistakes mistakes;
  private final Assembly assembly;
  private final Optional<FitSettings> settings;
  private final Optional<Learner> learner;
  private final Optional<Calibration> calibration;
  private final boolean takesRowsAsMeasured;

  /** Builds what the settings name, and adds to the mistakes that were met in reading them. */
  public FitConfig(Registry registry, Mapping given, Mistakes mistakes) {
    this.given = given;
    this.mistakes = mistakes;
    mistakes.refuseUnknown(given, "", KEYS, "key");
    assembly = new Assembly(registry, given.only(KEYS), mistakes);
    settings = assembly.bind(given.only(OWN_KEYS), "", FitSettings.class);
    learner = assembly.learner();
    calibration = assembly.block(Calibration.class);
    // A form with a mistake takes any rows, so that the mistake is what is reported.
    takesRowsAsMeasured =
        given.get(Kind.MODEL.key()).isPresent()
            && new Assembly(registry, given.only(KEYS), new Mistakes())
                .block(ModelForm.class)
                .map(ModelForm::takesRowsAsMeasured)
                .orElse(mistakes.count() > 0);
  }

  /** Tells a fit's settings from a study's: there are some, and none that only a study can have. */
  public static boolean describes(Mapping given) {
    return !given.entries().isEmpty()
        && KEYS.containsAll(given.entries().keySet())
        && given.find(Observations.KEY + ".count").isEmpty();
  }

  /** Returns the reading options among the settings. */
  public ReadOptions reading() {
    Map<ReadOption, String> texts = new HashMap<>();
    for (ReadOption option : READING) {
      String between = option == ReadOption.GRID ? "x" : ",";
      for (Node item : given.get(option.key()).map(Sequence::itemsOf).orElse(List.of())) {
        if (item instanceof Scalar scalar) {
          texts.merge(option, scalar.text(), (a, b) -> a + between + b);
        }
      }
    }
    return new ReadOptions(texts);
  }

  /**
   * Returns reading options with what the model needs: the rows as they were measured, if it takes
   * them, and any columns that hold the sizes of its noise.
   */
  public ReadOptions completed(ReadOptions options) {
    if (!takesRowsAsMeasured) {
      return options;
    }
    boolean spaced = options.has(ReadOption.GAPS) || options.has(ReadOption.INTERVAL);
    ReadOptions kept = spaced ? options : options.with(ReadOption.GAPS, "keep");
    Stream<String> columns =
        Stream.concat(options.list(ReadOption.COLUMNS).stream(), sizeColumns().stream());
    return options.has(ReadOption.COLUMNS)
        ? kept.withList(ReadOption.COLUMNS, columns.distinct().toList())
        : kept;
  }

  boolean takesRowsAsMeasured() {
    return takesRowsAsMeasured;
  }

  /** Returns the columns that hold the size of a noise on each row. */
  List<String> sizeColumns() {
    return settings.stream().flatMap(own -> own.observations().sizeColumns()).toList();
  }

  FitSettings settings() {
    return made(settings);
  }

  Learner learner() {
    return made(learner);
  }

  Calibration calibration() {
    return made(calibration);
  }

  private <T> T made(Optional<T> part) {
    if (part.isEmpty()) {
      mistakes.throwIfAny();
    }
    return part.orElseThrow();
  }

  /** Returns the problem of some rows in the data's units, or reports every mistake. */
  Problem check(Encoding.Prepared rows) {
    Objections objections =
        mistakes.at(given.get(Observations.KEY).orElse(given), Observations.KEY);
    Observations observations = settings().observations();

    observations.refuseSampling(objections);
    if (observations.variables().isPresent()) {
      objections.add("variables", "is for studies; choose the columns of a file with --columns");
    }

    Problem plain = observations.problem(rows.data().trajectories(), objections);
    Problem problem = settings().horizon().map(plain::withHorizon).orElse(plain);
    Problem encoded = rows.encoding().encode(problem);
    assembly.check(encoded);
    mistakes.throwIfAny();
    MemoryNeed.of("this fit", learner().footprint(encoded))
        .requireFit(Runtime.getRuntime().maxMemory());
    return problem;
  }

  /** Returns the settings as far as they are resolved without data, or reports their mistakes. */
  public Mapping resolved() {
    mistakes.throwIfAny();
    return assembly.resolved();
  }

  /**
   * Returns the settings with their defaults. A noise fraction becomes the variances that it stood
   * for in a problem, so that later rows are learned with the same noise.
   */
  String yaml(Problem problem) {
    Mapping resolved =
        resolved()
            .with("seed", Node.of(settings().seed()))
            .with("standardise", Node.of(settings().standardise()));
    if (settings().observations().noiseFraction().isPresent()) {
      double[] variances = Vectors.of(problem.variables(), problem.noise().orElseThrow()::variance);
      Mapping block = Mapping.ofComponent(resolved.get(Observations.KEY).orElseThrow());
      Mapping stated = block.without("noise-fraction").with("noise-variance", Node.of(variances));
      resolved = resolved.with(Observations.KEY, stated);
    }
    return YamlWriter.write(resolved).strip();
  }

  /** Returns the plugins of the components, with the names of their jars but not their folders. */
  String plugins() {
    StringJoiner all = new StringJoiner(", ");
    for (LoadedPlugin plugin : assembly.plugins()) {
      String jar = plugin.location().map(path -> " (" + path.getFileName() + ")").orElse("");
      all.add(plugin.name() + " " + plugin.version() + jar);
    }
    return all.toString();
  }
}
