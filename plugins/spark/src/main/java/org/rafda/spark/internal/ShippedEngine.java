package org.rafda.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/**
 * The engine on an executor. It is broadcast, so each executor has one and opens it once.
 *
 * <p>The engine gets a class loader of its own, with the driver's jars and none of Spark's. So it
 * meets the same version of every library as it does locally.
 */
final class ShippedEngine implements Serializable {
  private static final long serialVersionUID = 1;

  /** A name, since the class cannot be linked outside the engine's loader. */
  private static final String BRIDGE = "org.rafda.spark.internal.EngineBridge";

  private final String[] jars;
  private final String bundle;
  private transient @Nullable BiFunction<int[], Integer, byte[]> bridge;

  /** Takes the driver's paths of files that have been added to the Spark context. */
  ShippedEngine(List<Path> jars, Path bundle) {
    this.jars = jars.stream().map(jar -> jar.getFileName().toString()).toArray(String[]::new);
    this.bundle = bundle.getFileName().toString();
  }

  /** Returns the outcome of a trial, given as its variant and its realisation. */
  byte[] execute(int[] trial, int threads) {
    return bridge().apply(trial, threads);
  }

  private synchronized BiFunction<int[], Integer, byte[]> bridge() {
    if (bridge == null) {
      bridge = open();
    }
    return bridge;
  }

  @SuppressWarnings("unchecked") // EngineBridge has this type.
  private BiFunction<int[], Integer, byte[]> open() {
    try {
      Path scratch = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "rafda");
      return (BiFunction<int[], Integer, byte[]>)
          Class.forName(BRIDGE, true, loader())
              .asSubclass(BiFunction.class)
              .getConstructor(Path.class, Path.class)
              .newInstance(Path.of(SparkFiles.get(bundle)), scratch);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("cannot open the study: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the jars that the driver sent are incomplete", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ClassLoader loader() throws IOException {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = Path.of(SparkFiles.get(jars[i])).toUri().toURL();
    }
    return new URLClassLoader("rafda", urls, ClassLoader.getPlatformClassLoader());
  }
}
