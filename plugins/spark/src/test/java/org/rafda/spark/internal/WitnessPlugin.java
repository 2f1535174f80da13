package org.rafda.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;

/** A third party's plugin, whose metric shows a test where trials run and can hold one up. */
public final class WitnessPlugin implements Plugin {
  /** Names the folder in which the n-th trial to be scored writes its process's id to file n. */
  static final String FOLDER = "WITNESS_FOLDER";

  /** Gives the n of a trial that never ends. */
  static final String STALL = "WITNESS_STALL";

  @Override
  public String name() {
    return "witness";
  }

  @Override
  public List<Component> components() {
    return List.of(Component.of(Kind.METRIC, "witness", "Notes its process", Witness.class));
  }

  /** Writes this plugin as a jar. */
  static void pack(Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(WitnessPlugin.class.getName().getBytes(UTF_8));
      for (Class<?> type : List.of(WitnessPlugin.class, Witness.class)) {
        String entry = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(entry));
        try (var in = type.getResourceAsStream("/" + entry)) {
          in.transferTo(out);
        }
      }
    }
  }

  /** Scores a trial by the first held-out value, which only the data file can have supplied. */
  public static final class Witness implements Metric {
    @Override
    public List<Score> score(Evaluation evaluation) {
      String number = String.valueOf(sign(Path.of(System.getenv(FOLDER))));
      while (number.equals(System.getenv(STALL))) {
        LockSupport.park();
      }
      return List.of(Score.of(evaluation.heldOut(1, 1).get(0).truth().value(1, 0)));
    }

    private static int sign(Path folder) {
      for (int number = 1; ; number++) {
        try {
          Path file = Files.createFile(folder.resolve(String.valueOf(number)));
          Files.writeString(file, String.valueOf(ProcessHandle.current().pid()));
          return number;
        } catch (FileAlreadyExistsException taken) {
          // An earlier trial has this number.
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
