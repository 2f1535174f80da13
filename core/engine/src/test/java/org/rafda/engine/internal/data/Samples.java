package org.rafda.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.data.DataFormat;
import org.rafda.engine.internal.data.array.Alignment;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.words.Words;

/** Reads files that are written out in a test. */
final class Samples {
  static final Map<String, DataFormat> FORMATS = Registry.load(List.of()).dataFormats();

  private Samples() {}

  /** Reads text in which a slash between blanks is a line end. */
  static DataFile read(String text, @Nullable String options) {
    return read(text.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8), options);
  }

  /** Reads bytes under options such as "time=none columns=2". */
  static DataFile read(byte[] bytes, @Nullable String options) {
    Map<String, String> settings = new HashMap<>();
    for (String option : options == null ? new String[0] : options.split(" ", -1)) {
      settings.put(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    return read(new DataReader(ReadOptions.ofKeys(settings), FORMATS), "data", bytes);
  }

  /** Reads the contents of a file that messages will call {@code source}. */
  static DataFile read(DataReader reader, String source, byte[] contents) {
    Reading reading = new Reading(source, reader.options());
    return reader.interpret(reader.table(contents, Alignment.NONE, reading), Optional.empty());
  }

  /** The series in short, as "x,y: 1 2, 3 4; 5 6" with a semicolon between trajectories. */
  static String show(DataFile file) {
    StringJoiner trajectories = new StringJoiner("; ");
    for (Series series : file.series()) {
      trajectories.add(
          Arrays.stream(rows(series))
              .map(
                  row ->
                      Arrays.stream(row).mapToObj(Words::number).collect(Collectors.joining(" ")))
              .collect(Collectors.joining(", ")));
    }
    return String.join(",", file.names()) + ": " + trajectories;
  }

  static double[][] rows(Series series) {
    return IntStream.range(0, series.rows()).mapToObj(series::row).toArray(double[][]::new);
  }

  /** Values of many sizes that no reader could take for a time or a trial. */
  static double[][] noise(Random random, int rows, int columns) {
    double[][] values = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        values[i][j] =
            (i % 2 == 0 ? 1 : -1) * random.nextDouble() * Math.pow(10, random.nextInt(12) - 6);
      }
    }
    return values;
  }

  /** A copy with a few bytes changed, and sometimes cut short. */
  static byte[] damaged(byte[] bytes, Random random) {
    byte[] copy =
        Arrays.copyOf(
            bytes, random.nextInt(4) == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
    for (int i = random.nextInt(4); i >= 0; i--) {
      copy[random.nextInt(copy.length)] =
          random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
    }
    return copy;
  }

  /** Passes if the bytes are read, or refused with a message that names the file. */
  static void assertReadOrRefused(byte[] bytes) {
    try {
      assertThat(read(bytes, null).series()).isNotEmpty();
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageStartingWith("data");
    }
  }

  /** One of the files that {@code arrays/make.py} wrote, or else a file by its whole path. */
  static Path arrays(String name) {
    return Path.of("src", "test", "resources", "arrays").resolve(name);
  }
}
