package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.AdditionalAnswers.answerVoid;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.ArgumentCaptor;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.engine.internal.injection.Assembly;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.Studies;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.numerics.RandomStreams;

class CheckpointedTrainingTest {
  private static final String RAFDA = "type: rafda, members: 30, inflation: {factor: 1.001}";
  private static final String COUNTING = "type: rafda, members: 30, inflation: counting";
  private static final String METHOD =
      """
      model: {type: delay, window: 3}
      features: {size: 20}
      learner: {%s, gamma: 1, beta: 0.01, model-noise: 0.001}
      """;

  private final Registry registry = Studies.registryWith(new FilterPlugin());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        RAFDA + "| 0.1",
        RAFDA + "| 0.45",
        RAFDA + "| 0.7",
        "type: rafda, members: 30, inflation: adaptive | 0.45",
        COUNTING + "| 0.45",
        "type: ekf | 0.45",
        "type: ekf | 0.7"
      })
  void aFilterStoppedAndResumedGivesTheSameModel(String type, double stop) throws IOException {
    Learner learner = learner(type);
    Training training = training(noisySine(1), noisySine(2));
    Training kept = training.withCheckpoints(checkpoints(folder.resolve("checkpoint")));
    List<Double> progress = new ArrayList<>();

    assertThatThrownBy(() -> learner.learn(stoppedAt(stop, kept)))
        .isInstanceOf(CancellationException.class);
    ArchiveWriter.write(folder.resolve("resumed"), learner.learn(kept.withProgress(progress::add)));
    ArchiveWriter.write(folder.resolve("whole"), learner.learn(training));

    assertThat(progress).allMatch(done -> done > stop);
    assertThat(Files.mismatch(folder.resolve("resumed"), folder.resolve("whole"))).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7})
  void aSearchStoppedAndResumedGivesTheSameModelInFewerSweeps(double stop) throws IOException {
    Learner learner =
        method("{model: {type: delay, window: 3}, features: {size: 8}, learner: variational}");
    Training training = training(noisySine(1), noisySine(2));
    Training kept = training.withCheckpoints(checkpoints(folder.resolve("checkpoint")));
    List<Double> resumed = new ArrayList<>();
    List<Double> whole = new ArrayList<>();

    assertThatThrownBy(() -> learner.learn(stoppedAt(stop, kept)))
        .isInstanceOf(CancellationException.class);
    ArchiveWriter.write(folder.resolve("resumed"), learner.learn(kept.withProgress(resumed::add)));
    ArchiveWriter.write(folder.resolve("whole"), learner.learn(training.withProgress(whole::add)));

    assertThat(resumed).isSorted().hasSizeLessThan(whole.size());
    assertThat(Files.mismatch(folder.resolve("resumed"), folder.resolve("whole"))).isEqualTo(-1);
  }

  private static Training stoppedAt(double stop, Training training) {
    return training.withProgress(
        done -> {
          if (done > stop) {
            throw new CancellationException();
          }
        });
  }

  @Test
  void aPluginsInflationRemembersAcrossACheckpointAndAnUpdate() {
    Learner learner = learner(COUNTING);
    Series rows = noisySine(1);
    Training kept =
        training(rows.slice(0, 550)).withCheckpoints(checkpoints(folder.resolve("checkpoint")));
    Findings resumed = mock(Findings.class);
    Findings updated = mock(Findings.class);

    assertThatThrownBy(() -> learner.learn(stoppedAt(0.4, kept)))
        .isInstanceOf(CancellationException.class);
    ArchiveWriter.write(folder.resolve("model"), learner.learn(kept.withFindings(resumed)));
    learner.update(
        read(folder.resolve("model"), Surrogate.class),
        training(rows.slice(550, 600)).withFindings(updated));

    // The first three rows fill the window, and the checkpoint came after 250 more.
    verify(resumed).note("547 analyses, 297 of them since it was made");
    verify(updated).note("597 analyses, 50 of them since it was made");
    ArgumentCaptor<Curve> curves = ArgumentCaptor.captor();
    verify(updated, atLeastOnce()).add(curves.capture());
    assertThat(curves.getAllValues())
        .filteredOn(curve -> curve.axes().title().equals("The count"))
        .singleElement()
        .satisfies(
            count -> assertThat(count.y()).isEqualTo(count.x()).startsWith(2.5).endsWith(597));
  }

  private Learner learner(String type) {
    return method(METHOD.formatted(type));
  }

  private Learner method(String yaml) {
    Mistakes mistakes = new Mistakes();
    return new Assembly(registry, YamlReader.read(yaml, "method", mistakes), mistakes)
        .learner()
        .orElseThrow();
  }

  private static Training training(Series... trajectories) {
    List<Series> record = List.of(trajectories);
    return Training.of(
        Problem.of(record).withNoise(Covariance.scalar(1, 0.01)), record, RandomStreams.of(1, 1));
  }

  private static Series noisySine(long seed) {
    Random random = new Random(seed);
    return Series.ofColumns(
        IntStream.range(0, 600)
            .mapToDouble(n -> Math.sin(0.3 * n) + 0.1 * random.nextGaussian())
            .toArray());
  }

  private Checkpoints checkpoints(Path file) {
    Checkpoints checkpoints = mock(Checkpoints.class);
    when(checkpoints.due()).thenReturn(true);
    doAnswer(answerVoid((Stored state) -> ArchiveWriter.write(file, state)))
        .when(checkpoints)
        .save(any());
    when(checkpoints.latest(any()))
        .thenAnswer(
            call -> Optional.of(file).filter(Files::exists).map(it -> read(it, Stored.class)));
    return checkpoints;
  }

  private <T extends Stored> T read(Path file, Class<T> type) {
    try (Archive archive = Archive.open(file)) {
      return archive.reader(registry::format).whole(type);
    }
  }
}
