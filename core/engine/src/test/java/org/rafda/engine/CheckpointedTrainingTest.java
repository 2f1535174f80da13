package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Training;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.numerics.RandomStreams;

class CheckpointedTrainingTest {
  private static final String RAFDA = "type: rafda, members: 30, inflation: {factor: 1.001}";
  private static final String METHOD =
      """
      model: {type: delay, window: 3}
      features: {size: 20}
      learner: {%s, gamma: 1, beta: 0.01, model-noise: 0.001}
      """;

  private final Registry registry = Registry.load(List.of());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        RAFDA + "| 0.1",
        RAFDA + "| 0.45",
        RAFDA + "| 0.7",
        "type: ekf | 0.45",
        "type: ekf | 0.7"
      })
  void aFilterStoppedAndResumedGivesTheSameModel(String type, double stop) throws IOException {
    Mistakes mistakes = new Mistakes();
    Learner learner =
        new Assembly(
                registry, YamlReader.read(METHOD.formatted(type), "method", mistakes), mistakes)
            .learner()
            .orElseThrow();
    List<Series> record = List.of(noisySine(1), noisySine(2));
    Training training =
        Training.of(
            Problem.of(record).withNoise(Covariance.scalar(1, 0.01)),
            record,
            RandomStreams.of(1, 1));
    Training kept = training.withCheckpoints(checkpoints(folder.resolve("checkpoint")));
    List<Double> progress = new ArrayList<>();

    assertThatThrownBy(
            () ->
                learner.learn(
                    kept.withProgress(
                        done -> {
                          if (done > stop) {
                            throw new CancellationException();
                          }
                        })))
        .isInstanceOf(CancellationException.class);
    ArchiveWriter.write(folder.resolve("resumed"), learner.learn(kept.withProgress(progress::add)));
    ArchiveWriter.write(folder.resolve("whole"), learner.learn(training));

    assertThat(progress).allMatch(done -> done > stop);
    assertThat(Files.mismatch(folder.resolve("resumed"), folder.resolve("whole"))).isEqualTo(-1);
  }

  private static Series noisySine(long seed) {
    Random random = new Random(seed);
    return Series.ofColumns(
        IntStream.range(0, 600)
            .mapToDouble(n -> Math.sin(0.3 * n) + 0.1 * random.nextGaussian())
            .toArray());
  }

  private Checkpoints checkpoints(Path file) {
    return new Checkpoints() {
      @Override
      public boolean due() {
        return true;
      }

      @Override
      public void save(Stored state) {
        ArchiveWriter.write(file, state);
      }

      @Override
      public <T extends Stored> Optional<T> latest(Class<T> type) {
        return Files.exists(file)
            ? Optional.of(Archive.read(file, type, registry::format))
            : Optional.empty();
      }
    };
  }
}
