package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Checkpoints;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.store.Stored;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.standard.internal.StandardPlugin;
import org.rafda.standard.internal.closure.ClosureForm;
import org.rafda.standard.internal.closure.PublishedClosure;
import org.rafda.standard.internal.ekf.EkfLearner;
import org.rafda.standard.internal.features.TanhMap;
import org.rafda.standard.internal.model.FilterLearning.PriorMean;
import org.rafda.standard.internal.systems.Integrator;
import org.rafda.standard.internal.systems.TwoScaleLorenz96;

/** Closures, and the checkpoints of the filter that learns them, come back from real files. */
class ClosureFilesTest {
  private static final DynamicalSystem SYSTEM =
      new TwoScaleLorenz96(new TwoScaleLorenz96.Settings(4, 8, 18, 1, 10, 10, 0.002));
  private static final ClosureForm FORM =
      new ClosureForm(new ClosureForm.Settings(Integrator.EULER, 0.001), Optional.of(SYSTEM));
  private static final Problem PROBLEM =
      Problem.of(SYSTEM.variables(), 0.002, 251).withNoise(Covariance.scalar(4, 0.01));

  @TempDir Path folder;

  private static <T extends Stored> T read(Path file, Class<T> type) {
    return Archive.read(
        file,
        type,
        name ->
            new StandardPlugin()
                .formats().stream().filter(format -> format.name().equals(name)).findAny());
  }

  private static Training training(List<Series> trajectories) {
    return Training.of(PROBLEM, trajectories, RandomStreams.of(1, 1));
  }

  private static double[][] run(Surrogate model) {
    double[][] state = {{3}, {1}, {-4}, {5}};
    Propagator propagator = model.propagator(1);
    double[][] rows = new double[251][];
    for (int n = 0; n < rows.length; n++) {
      propagator.advance(state);
      rows[n] = Dense.transpose(state)[0];
    }
    return rows;
  }

  @Test
  void aPolynomialClosureForecastsAlikeOnceSavedAndRead() {
    Surrogate wilks = new PublishedClosure.Wilks(FORM).learn(training(List.of()));
    Path file = folder.resolve("wilks.rafda");
    ArchiveWriter.write(file, wilks);

    assertThat(run(read(file, Surrogate.class))).isDeepEqualTo(run(wilks));
  }

  @Test
  void theExtendedFilterEndsAlikeFromItsLastCheckpoint() {
    Path file = folder.resolve("checkpoint");
    Checkpoints checkpoints =
        new Checkpoints() {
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
            return Optional.of(file).filter(Files::exists).map(saved -> read(saved, type));
          }
        };
    Learner ekf =
        new EkfLearner(
            new EkfLearner.Settings(Optional.empty(), PriorMean.ZERO, 1, 1e-5, 0, true, true),
            new TanhMap(new TanhMap.Settings(10, Optional.empty(), 1)),
            FORM);
    Series rows = Series.of(run(new PublishedClosure.Wilks(FORM).learn(training(List.of()))));
    Training training = training(List.of(rows)).withCheckpoints(checkpoints);

    Surrogate whole = ekf.learn(training);
    assertThat(file).exists();
    assertThat(run(ekf.learn(training))).isDeepEqualTo(run(whole));
  }
}
