package org.rafda.engine.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Workers;
import org.rafda.api.run.Trial;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.OutcomeFormat;

class BundleTest {
  @TempDir Path folder;

  @Test
  void anExecutorElsewhereNeedsNoDataFileToGiveTheSameScores() throws IOException {
    String values =
        IntStream.range(0, 200)
            .mapToObj(n -> StrictMath.sin(0.3 * n) + "\n")
            .collect(Collectors.joining());
    Path data = Files.writeString(folder.resolve("wave.txt"), values);
    String study =
        "{data: wave.txt, learner: ridge, features: {size: 8}, metrics: normalised-mse, sweep: {data.held-out: [0.2, 0.5]}}";
    Plan plan = new Studies().plan(Files.writeString(folder.resolve("s.yaml"), study));
    Outcome here = Studies.run(plan).outcomes(plan.layout().variants().get(1)).get(0);

    Bundle.write(plan, folder.resolve("bundle.zip"));
    Files.delete(data);
    TrialExecutor executor =
        TrialExecutor.open(folder.resolve("bundle.zip"), folder.resolve("scratch"));
    Outcome there = OutcomeFormat.decode(executor.execute(Trial.of(1, 1), Workers.serial()));

    assertThat(there.failure()).isEmpty();
    assertThat(there.readings()).isEqualTo(here.readings());
  }
}
