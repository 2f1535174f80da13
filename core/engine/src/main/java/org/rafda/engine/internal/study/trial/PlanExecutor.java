package org.rafda.engine.internal.study.trial;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Workers;
import org.rafda.api.plugin.Kind;
import org.rafda.api.run.Trial;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.study.folder.CheckpointFile;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.Leaves;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.study.result.OutcomeFormat;

/** Executes a plan's trials in this process, letting neighbours share what they have in common. */
public final class PlanExecutor implements TrialExecutor {
  private static final List<String> TRUTH =
      List.of(StudyKeys.SEED, StudyKeys.VARY, StudyKeys.SYSTEM, StudyKeys.DATA);
  private static final List<String> INPUTS =
      List.of(Observations.KEY, Kind.FEATURES.key(), Kind.MODEL.key());

  private final Plan plan;
  private final Optional<StudyFolder> folder;
  private final StudyProgress progress;
  private final Function<Object, SharedResults> truths;
  private final Function<Object, SharedResults> features;

  /** Creates an executor that up to {@code threads} trials will use at once. */
  public PlanExecutor(
      Plan plan, int threads, Optional<StudyFolder> folder, StudyProgress progress) {
    this.plan = plan;
    this.folder = folder;
    this.progress = progress;
    this.truths = SharedResults.recent(2 * threads);
    this.features = SharedResults.recent(3 * threads);
  }

  @Override
  public byte[] execute(Trial trial, Workers workers) {
    Method method = plan.methods().get(trial.variant());
    Problem problem = method.source().problem();
    var orders = Maps.filterKeys(method.orders(), path -> path.startsWith(StudyKeys.SYSTEM));
    var system = Leaves.of(method.settings().only(TRUTH));
    var form = Leaves.of(method.settings().only(INPUTS));
    Object truth = List.of(trial.realisation(), system, orders, problem.interval());
    Object inputs = List.of(truth, form, method.orders(), problem.inputs());
    try {
      TrialRun run = new TrialRun(trial, method, truths.apply(truth), progress);
      Optional<CheckpointFile> checkpoints = folder.map(it -> it.checkpoints(trial));
      return OutcomeFormat.encode(run.run(workers, checkpoints, features.apply(inputs)));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(plan.describe(trial) + ": " + e.getMessage(), e);
    }
  }
}
